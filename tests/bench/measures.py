"""One function for each measure. Each checks that the pictures it paid for reached the glass."""

import bisect
import contextlib
import io
import random
import socket
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from PIL import Image, ImageDraw  # type: ignore

from board import PATIENCE_SECONDS, PLAIN_MODULE, SPI_MODULE, Board, wait_until
from process import Failure, Process
from scenes import PLAIN_PANEL, SPI_PANELS, Panel, as_frame, scene_frames
from table import Row, against_luma, quantity, under

MICROSECOND, MILLISECOND, SECOND = 1e3, 1e6, 1e9

# Clocks a frame, as computed in tests/scenes/README.md.
PLAIN_PLAN = {"stats": 803, "clock": 688, "player": 4348, "log": 1063, "credits": 958, "menu": 4261, "sprites": 1337,
              "noise": 9752}


@dataclass
class Bench:
    build: Path
    quick: bool
    boards: contextlib.ExitStack = field(default_factory=contextlib.ExitStack)

    def board(self, module: str = PLAIN_MODULE, timed: bool = False, panel: Panel = PLAIN_PANEL) -> Board:
        return self.boards.enter_context(contextlib.closing(Board(self.build, module, timed, panel)))

    def amount(self, full: int, quick: int) -> int:
        return quick if self.quick else full


def medians(rounds: Sequence[Sequence[float]]) -> list[float]:
    return [statistics.median(side) for side in zip(*rounds)]


class Show:
    """A scene that is played on a board, by a client of oledd or by luma.oled."""

    def __init__(self, board: Board, scene: str) -> None:
        self.board = board
        self.scene = scene
        self.player = board.start_player(scene)
        self.ends: list[int] = []
        self.play(1)

    def play(self, count: int, pause_us: int = 0) -> list[int]:
        """Returns when each frame was handed over."""
        times = self.player.ask(count, pause_us)
        self.ends += times[1:]
        return times[:-1]

    def check_glass(self) -> None:
        frames = scene_frames(self.scene, self.board.panel)
        for number, glass in enumerate(self.board.glass_at(self.ends)):
            if glass != frames[number % len(frames)]:
                raise Failure(f"{self.player.name} left the wrong picture at frame {number + 1} of {self.scene}")


def clocks_a_frame(board: Board, scene: str, count: int) -> float:
    show = Show(board, scene)
    first = show.play(count)[0]
    show.check_glass()
    total = sum(message.clocks for message in board.messages() if message.time >= first)
    board.close()
    return total / count


def clocks(bench: Bench) -> Iterator[Row]:
    """I2C clocks a frame for the eight scenes"""
    count = bench.amount(119, 3)
    results = []
    for scene, plan in PLAIN_PLAN.items():
        board = bench.board()
        board.start_oledd("refresh = never")
        ours, theirs = clocks_a_frame(board, scene, count), clocks_a_frame(bench.board(), scene, count)
        results.append((ours, theirs))
        yield Row(f"I2C clocks a frame, `{scene}`", quantity(ours, ""), quantity(theirs, ""), f"1/{theirs / ours:.2f}",
                  f"within 5% of {plan}", abs(ours - plan) <= plan / 20)
    ours, theirs = map(statistics.geometric_mean, zip(*results))
    yield against_luma("I2C clocks a frame, geometric mean", ours, theirs, "", 4.75)


def cpu_a_frame(show: Show, payer: Process, count: int) -> float:
    before = payer.cpu_ns()
    show.play(count)
    return (payer.cpu_ns() - before) / count / MICROSECOND


def frame(bench: Bench) -> Iterator[Row]:
    """CPU a frame and peak memory for the stats scene"""
    board, count = bench.board(), bench.amount(120, 3)
    daemon = board.start_oledd()
    our_show, their_show = Show(board, "stats"), Show(bench.board(), "stats")
    for name in "Daemon CPU a frame, `stats`", "The same, with everything on one core":
        rounds = [(cpu_a_frame(our_show, daemon, count), cpu_a_frame(their_show, their_show.player, count))
                  for _ in range(bench.amount(31, 1))]
        ours, theirs = medians(rounds)
        yield against_luma(name, ours, theirs, "µs", 8)
        for process in daemon, our_show.player, their_show.player:
            process.confine_to_one_core()
    our_show.check_glass()
    their_show.check_glass()
    ours, theirs = (process.memory_bytes("VmHWM") / 1e6 for process in (daemon, their_show.player))
    yield against_luma("Daemon peak memory", ours, theirs, "MB", 4)


def spi_shows(bench: Bench, panel: Panel, scene: str) -> list[tuple[Show, Process]]:
    """Ours, and luma.oled's if it has the chip; each with the process that pays for it."""
    board = bench.board(SPI_MODULE, panel=panel)
    daemon = board.start_oledd("refresh = never\n[screensaver]\nshift-every = 1h")
    theirs = [Show(bench.board(SPI_MODULE, panel=panel), scene)] if panel.luma_chip else []
    return [(Show(board, scene), daemon)] + [(show, show.player) for show in theirs]


def bytes_a_frame(show: Show, count: int) -> float:
    first = show.play(count)[0]
    show.check_glass()
    return sum(message.spi_bytes for message in show.board.messages() if message.time >= first) / count


def means(by_scene: dict[str, list[float]]) -> list[float]:
    return [statistics.geometric_mean(side) for side in zip(*by_scene.values())]


def spi_row(measure: str, figures: Sequence[float], unit: str, divisor: float) -> Row:
    if len(figures) == 1:
        return Row(measure, quantity(figures[0], unit), "", "", "", None)
    return against_luma(measure, figures[0], figures[1], unit, divisor)


def spi(bench: Bench) -> Iterator[Row]:
    """bytes and CPU a frame on SPI, for grey and colour panels"""
    count = bench.amount(119, 2)
    for panel in SPI_PANELS:
        sent, spent = {}, {}
        for scene in ["stats"] if bench.quick else PLAIN_PLAN:
            shows = spi_shows(bench, panel, scene)
            sent[scene] = [bytes_a_frame(show, count) for show, _ in shows]
            spent[scene] = medians([[cpu_a_frame(show, payer, count) for show, payer in shows]
                                    for _ in range(bench.amount(15 if scene == "stats" else 3, 1))])
            bench.boards.close()
        yield spi_row(f"Daemon CPU a frame on SPI, `{panel.model}`, geometric mean", means(spent), "µs", 10)
        yield spi_row("The same, `stats` alone", spent["stats"], "µs", 10)
        yield spi_row(f"SPI bytes a frame, `{panel.model}`, geometric mean", means(sent), "", 1)
        if panel.luma_chip:
            worst = max(sent, key=lambda scene: sent[scene][0] / sent[scene][1])
            yield spi_row(f"The same, in the scene where oledd gains least, `{worst}`", sent[worst], "", 1)


def check_glass_shows(board: Board, picture: Image.Image, who: str) -> None:
    if not picture.getbbox() or board.glass_at([time.monotonic_ns()]) != [as_frame(picture.convert("1"))]:
        raise Failure(f"the picture of {who} is not on the glass")


def screenshot(board: Board) -> Image.Image:
    return Image.open(io.BytesIO(board.oledctl("screenshot", "-"))).convert("L")


def start_to_glass(board: Board, program: Process) -> float:
    """Until its last write, so that the time it takes to exit is left out."""
    program.finish()
    last = max(message.time for message in board.messages())
    if last < program.started:
        raise Failure(f"{program.name} sent nothing")
    return (last - program.started) / MILLISECOND


def text(bench: Bench) -> Iterator[Row]:
    """`oledctl text Hello` from start to glass"""
    our_board, their_board = bench.board(), bench.board()
    our_board.start_oledd("refresh = never\n[screensaver]\nshift-every = never")
    rounds = []
    for _ in range(bench.amount(41, 1)):
        our_board.oledctl("text", " ")
        rounds.append((start_to_glass(our_board, our_board.start(bench.build / "oledctl", "text", "Hello")),
                       start_to_glass(their_board, their_board.start_luma("hello.py"))))
    hello = Image.new("1", (128, 64))
    ImageDraw.Draw(hello).text((0, 0), "Hello", fill="white")
    check_glass_shows(their_board, hello, "luma.oled")
    check_glass_shows(our_board, screenshot(our_board), "oledctl text")
    ours, theirs = medians(rounds)
    yield against_luma("`oledctl text Hello`, start to glass", ours, theirs, "ms", 10)


def is_lit(glass: bytes) -> bool:
    return Image.open(io.BytesIO(glass)).getbbox() is not None


def work_in_bursts(seconds: int) -> None:
    """Gives the screens another CPU figure to show each second."""
    dice, start = random.Random(1), time.monotonic()
    for second in range(seconds):
        busy_until = start + second + dice.uniform(0, 0.8)
        while time.monotonic() < busy_until:
            pass
        time.sleep(max(0, start + second + 1 - time.monotonic()))


def system(bench: Bench) -> Iterator[Row]:
    """CPU for the system screen"""
    boards, seconds = (bench.board(), bench.board()), bench.amount(30, 1)
    sides = ([boards[0].start_oledd(), boards[0].start(bench.build / "oledctl", "screen", "system")],
             [boards[1].start_luma("system.py")])

    def cpu_ns() -> list[int]:
        return [sum(process.cpu_ns() for process in side) for side in sides]

    for board in boards:
        wait_until("the system screen", lambda: cpu_ns() and is_lit(board.glass_at([time.monotonic_ns()])[0]))
    time.sleep(bench.amount(3, 0))
    for machine, pass_time, target in ("idle", time.sleep, 6), ("busy", work_in_bursts, 5):
        before = cpu_ns()
        pass_time(seconds)
        ours, theirs = ((now - then) / seconds / MICROSECOND for now, then in zip(cpu_ns(), before))
        yield against_luma(f"`system` screen, all CPU a second, {machine} machine", ours, theirs, "µs", target)
    for board in boards:
        pictures = board.glass_at([time.monotonic_ns() - ago * int(SECOND) for ago in range(seconds, 0, -1)])
        if not bench.quick and len(set(filter(is_lit, pictures))) < 2:
            raise Failure("a system screen stood still")


def screens(bench: Bench) -> Iterator[Row]:
    """memory of five screens in one process, against one"""
    names = ["system", "network", "storage", "clock", "now-playing"]
    peaks = []
    for some in names, names[:1]:
        board = bench.board()
        board.start_oledd("[pages]\ninterval = never")
        values = ["title=Blue in Green", "artist=Miles Davis", "elapsed=95", "duration=337"]
        client = board.start(bench.build / "oledctl", "screen", *some, *values if len(some) > 1 else [])
        wait_until("the pages", lambda: client.check_running() and board.oledctl("list").count(b" page ") == len(some))
        # A page costs most once it has been seen.
        for name in some * bench.amount(2, 1):
            board.oledctl("page", name)
            time.sleep(bench.amount(2, 0))
            if not screenshot(board).getbbox():
                raise Failure(f"the screen {name} is blank")
        peaks.append(client.memory_bytes("VmHWM") / 1e6)
        board.close()
    five, one = peaks
    yield Row("Peak memory of five screens, against one", f"{quantity(five, '')} against {quantity(one, 'MB')}", "",
              f"{five / one:.2f}", "at most 1.25", five <= one * 1.25)


def latency(bench: Bench) -> Iterator[Row]:
    """from a commit to its first byte"""
    board = bench.board()
    board.start_oledd()
    show = Show(board, "sprites")
    commits = show.play(bench.amount(200, 3), pause_us=20_000)
    show.check_glass()
    writes = [message.time for message in board.messages()]
    delays = [writes[bisect.bisect(writes, commit)] - commit for commit in commits]
    yield under("Commit to first byte on an idle bus, median", statistics.median(delays) / MILLISECOND, "ms", 1)


class Channel:
    """Lines of numbers from a socket whose other end the daemon inherits."""

    def __init__(self, board: Board) -> None:
        self.ours, self.theirs = (board.cleanup.enter_context(end) for end in socket.socketpair())
        self.ours.settimeout(PATIENCE_SECONDS)
        self.lines = board.cleanup.enter_context(self.ours.makefile())

    def read(self) -> list[int]:
        return [int(word) for word in self.lines.readline().split()]


def move_finger(finger: Channel, uinput: Channel, down: bool) -> tuple[int, int]:
    """Returns when it moved, and when the report that tells of it was complete."""
    ev_syn, ev_key, btn_touch = 0, 1, 330
    finger.ours.send(bytes([down]))
    while uinput.read()[1:] != [ev_key, btn_touch, down]:
        pass
    while (event := uinput.read())[1] != ev_syn:
        pass
    return finger.read()[0], event[0]


def touch_board(bench: Bench, model: str, chip: str, settings: str = "") -> tuple[Board, Channel, Channel]:
    """With its finger and its uinput."""
    board = bench.board(f"[gpiochip 0]\nlines = 8\n[module front]\nmodel = {model}\nwire = i2c\ndevice = /dev/i2c-1\n"
                        f"touch = {chip}\ntouch-device = /dev/i2c-1\ntouch-interrupt = 0:1\ntouch-reset = 0:2\n")
    finger, uinput = Channel(board), Channel(board)
    daemon = board.start_oledd(
        f"{settings}\n[touch]\ndevice = /dev/i2c-1\ninterrupt = gpiochip0:1\nreset = gpiochip0:2", model,
        [board.tools / "libfake-uinput.so", board.tools / "libtouched-kernel.so"],
        {"BENCH_FINGER_FD": finger.theirs.fileno(), "BENCH_UINPUT_FD": uinput.theirs.fileno()})
    wait_until("the touch chip", lambda: "with an interrupt" in daemon.log())
    return board, finger, uinput


def touch_delays(bench: Bench, model: str, chip: str) -> Sequence[int]:
    board, finger, uinput = touch_board(bench, model, chip)
    Show(board, "noise").player.order(1_000_000, 0)
    dice, delays, start = random.Random(1), [], time.monotonic_ns()
    for _ in range(bench.amount(100, 2)):
        time.sleep(dice.uniform(0.05, 0.07))
        landed, reported = move_finger(finger, uinput, True)
        delays.append(reported - landed)
        time.sleep(0.02)
        move_finger(finger, uinput, False)
    busy_ns = sum(message.clocks for message in board.messages() if message.time > start) * SECOND / 400_000
    if not bench.quick and busy_ns < (time.monotonic_ns() - start) / 2:
        raise Failure("the noise did not fill the bus; is this machine too busy?")
    board.close()
    return delays


def touch(bench: Bench) -> Iterator[Row]:
    """from a touch to uinput, while noise fills the same bus"""
    for model, chip in ("wep012864u", "gt911"), ("wep012832a", "ft6336u"):
        delay = statistics.quantiles(touch_delays(bench, model, chip), n=10, method="inclusive")[-1]
        yield under(f"Touch to uinput on a full bus, {chip.upper()}, 90th percentile", delay / MILLISECOND, "ms", 8)


def feedback_delays(bench: Bench, model: str, chip: str) -> Sequence[float]:
    board, finger, uinput = touch_board(bench, model, chip, "refresh = never\n[screensaver]\nenabled = no")
    screen = board.directory / "buttons.screen"
    screen.write_text("[button start]\ntext = Start\n[button stop]\ntext = Stop\n")
    board.start(bench.build / "oledctl", "screen", screen)
    wait_until("the buttons", lambda: b'"wants_touch": true' in board.oledctl("list", "--json"))
    board.oledctl("wake")
    dice, delays, at_rest = random.Random(1), [], board.oledctl("screenshot", "-")
    for _ in range(bench.amount(50, 2)):
        time.sleep(dice.uniform(0.05, 0.07))
        landed = move_finger(finger, uinput, True)[0]
        # Looking sooner would compete for the processor.
        time.sleep(0.1)
        wait_until("the button to light", lambda: board.oledctl("screenshot", "-") != at_rest)
        board.oledctl("wake")
        last = max(board.messages(), key=lambda message: message.time)
        delays.append(last.time + last.clocks * SECOND / 400_000 - landed)
        move_finger(finger, uinput, False)
        wait_until("the button to go out", lambda: board.oledctl("screenshot", "-") == at_rest)
    board.close()
    return delays


def feedback(bench: Bench) -> Iterator[Row]:
    """from a finger landing on a button to its last changed pixel"""
    for model, chip in ("wep012864u", "gt911"), ("wep012832a", "ft6336u"):
        delay = statistics.quantiles(feedback_delays(bench, model, chip), n=10, method="inclusive")[-1]
        yield under(f"Finger to a lit button on the glass, `{model}`, 90th percentile", delay / MILLISECOND, "ms", 30)


def wake_ups(bench: Bench) -> Iterator[Row]:
    """wake-ups of the daemon under a still picture"""
    seconds, daemons = bench.amount(60, 1), []
    bare_board = bench.board(timed=True)
    del bare_board.environment["STATE_DIRECTORY"]  # so that no wear is saved
    for board, settings in ((bare_board, "refresh = never\n[screensaver]\nenabled = no"),
                            (bench.board(), ""), (bench.board(timed=True), "")):
        daemons.append(board.start_oledd(settings))
        board.oledctl("text", "Hello")
        check_glass_shows(board, screenshot(board), "oledctl text")
    # Ten seconds after its start, the daemon wakes once to note that it has not crashed.
    time.sleep(bench.amount(11, 0))
    before = [daemon.sleeps() for daemon in daemons]
    time.sleep(seconds)
    bare, usual, waits = ((daemon.sleeps() - then) * 60 // seconds for daemon, then in zip(daemons, before))
    yield Row("Wake-ups a minute, no screensaver, refresh or saved wear", str(bare), "", "", "none", bare == 0)
    yield Row("Wake-ups a minute, with the defaults", str(usual), "", "", "under 30", usual < 30)
    yield Row("The same, and each wait for an I2C message to end", str(waits), "", "", "", None)


class Crowd:
    def __init__(self, bench: Bench, kind: str, size: int) -> None:
        self.board, self.size = bench.board(), size
        daemon = self.board.start_oledd("refresh = never\n[pages]\ninterval = never")
        self.clients = self.board.start(self.board.tools / "crowd", kind)
        # Otherwise the two crowds would differ most in where the scheduler has put them.
        daemon.confine_to_one_core()
        self.clients.confine_to_one_core()
        # The first client pages in the code that serves it.
        self.clients.ask(1, 0)
        alone = daemon.memory_bytes("VmRSS")
        self.clients.ask(size, 0)
        self.kilobytes_each = (daemon.memory_bytes("VmRSS") - alone) / (size - 1) / 1e3

    def commit_time(self, count: int) -> float:
        sent = self.board.log.stat().st_size
        times = self.clients.ask(self.size, count)
        if self.board.log.stat().st_size == sent:
            raise Failure("the commits of a crowd sent nothing")
        return statistics.median(times) / MICROSECOND


def growth(measure: str, many: float, few: float, unit: str) -> Row:
    return Row(f"200 clients against 20, {measure}", f"{quantity(many, '')} against {quantity(few, unit)}", "",
               f"{many / few:.2f}", "at most 1.5", many <= 1.5 * few)


def clients(bench: Bench) -> Iterator[Row]:
    """200 clients against 20"""
    for kind in "pages", "tiles":
        crowds = Crowd(bench, kind, 200), Crowd(bench, kind, 20)
        rounds = [[crowd.commit_time(bench.amount(200, 3)) for crowd in crowds] for _ in range(bench.amount(31, 1))]
        many, few = medians(rounds)
        yield growth(f"commit to glass, {kind}", many, few, "µs")
        if kind == "pages":
            yield growth("daemon memory a client", crowds[0].kilobytes_each, crowds[1].kilobytes_each, "kB")
        for crowd in crowds:
            check_glass_shows(crowd.board, screenshot(crowd.board), "a crowd")
            crowd.board.close()


def frame_times(board: Board, player: Process, count: int) -> tuple[float, float]:
    """Milliseconds in display(), as a median, and clocks a frame. The pause lets each frame reach the glass."""
    pause_ms, frames = 30, scene_frames("stats")

    def await_frame(number: int) -> None:
        wait_until("the frame", lambda: board.glass_at([time.monotonic_ns()]) == [frames[number]])

    player.ask(1, 0)
    await_frame(0)
    times = [player.ask(1, pause_ms * 1000) for _ in range(count)]
    await_frame(count)
    total = sum(message.clocks for message in board.messages() if message.time >= times[0][0])
    return statistics.median(end - start for start, end in times) / MILLISECOND, total / count


def run(bench: Bench) -> Iterator[Row]:
    """a luma.oled script under `oledctl run`"""
    count, our_board, their_board = bench.amount(119, 2), bench.board(), bench.board()
    our_board.start_oledd("refresh = never\n[screensaver]\nenabled = no")
    their_time, their_clocks = frame_times(their_board, their_board.start_player("stats"), count)
    their_time += their_clocks / 400
    runner = our_board.start_player("stats", under_run=True)
    our_time, our_clocks = frame_times(our_board, runner, count)
    before = runner.cpu_ns()
    runner.ask(count, 0)
    yield under("Time that `oledctl run` adds to a luma.oled frame", our_time - their_time, "ms", 1)
    yield under("CPU of `oledctl run` a frame", (runner.cpu_ns() - before) / count / MILLISECOND, "ms", 1)
    yield against_luma("I2C clocks a frame, luma.oled's `stats` under `oledctl run`", our_clocks, their_clocks, "", 10)


MEASURES: dict[str, Callable[[Bench], Iterator[Row]]] = {
    measure.__name__.replace("_", "-"): measure
    for measure in (clocks, frame, spi, text, system, screens, latency, touch, feedback, wake_ups, clients, run)
}

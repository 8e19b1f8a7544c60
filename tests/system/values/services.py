"""Pi-hole 6 and Moonraker, as far as the example screens ask them. It writes its address to `url`."""

import json
import os
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

SID = "vFA+EP4MQ5JJvJg+3Q2Jnw="
SUMMARY = {"queries": {"total": 23456, "blocked": 3465, "percent_blocked": 14.772339, "unique_domains": 445},
           "clients": {"active": 10, "total": 22}, "gravity": {"domains_being_blocked": 104756}, "took": 0.003}


def printer_status() -> object:
    state = Path("job").read_text().strip()
    return {"result": {"eventtime": 578243.57824499, "status": {
        "print_stats": {"filename": "benchy.gcode", "print_duration": 3723.25, "state": state, "message": ""},
        "display_status": {"progress": 0.4271, "message": None},
        "extruder": {"temperature": 214.61, "target": 215.0}, "heater_bed": {"temperature": 59.98, "target": 60.0}}}}


class Services(BaseHTTPRequestHandler):
    def answer(self, allowed: bool, document: object) -> None:
        with open("requests", "a") as log:
            print(self.path, file=log)
        self.send_response(200 if allowed else 401)
        self.end_headers()
        self.wfile.write(json.dumps(document if allowed else {"error": {"key": "unauthorized"}}).encode())

    def do_POST(self) -> None:
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.answer(self.path == "/api/auth" and body == {"password": 'pi-secret"\\&'},
                    {"session": {"valid": True, "totp": False, "sid": SID, "validity": 1800}})

    def do_GET(self) -> None:
        if self.path.startswith("/printer/objects/query?"):
            self.answer(self.headers["X-Api-Key"] == "printer-secret", printer_status())
        else:
            self.answer(self.path == "/api/stats/summary" and self.headers["X-FTL-SID"] == SID, SUMMARY)


server = HTTPServer(("127.0.0.1", 0), Services)
Path("next").write_text(f"http://127.0.0.1:{server.server_port}")
os.rename("next", "url")
server.serve_forever()

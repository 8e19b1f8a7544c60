#include "client/screen/control.h"

#include <sys/wait.h>
#include <unistd.h>

#define WATCH_PERIOD (100 * MILLISECOND) /* of a command that is running */
#define SCRIPT_TIME (300 * MILLISECOND)	 /* for whoever reads the report to act on it */
#define SOURCE_TIME (3 * SECOND)	 /* for a source to tell of the change */

static void assign(const struct binding *binding, struct values *values, const char *text)
{
	g_autofree char *assignment = g_strconcat(binding->section->name, "=", text, NULL);
	struct error error;

	if (!binding->job.has_source)
		values_assign(values, assignment, strlen(assignment), &error);
}

/* Unless a [source] has its name, the value is the widget's own, even where a built-in one is called the same. */
int control_bind(struct binding *binding, const struct parser *parser)
{
	const struct ini_section *section = binding->section;
	struct widget *widget = binding->widget;
	g_autofree char *reference = g_strdup_printf("{%s}", section->name);
	const struct ini_entry entry = { section->path, section->line, "value", reference, reference };
	struct value *value;

	if (parser->values->item)
		return ini_section_fail(section, parser->error, "what takes input cannot be repeated by 'each'");
	if (strpbrk(section->name, ":|>") || values_refer(parser->values, section->name, strlen(section->name),
							  section->line, &value, parser->error) < 0)
		return ini_section_fail(section, parser->error, "name it with letters, digits and '-', as in [%s pump]",
					section->type);
	value->is_toggle = widget->type == &toggle_widget;
	binding->job.has_source = value->source && value->source->settings.is_users;
	/* Nobody need give a button's. */
	if (!widget->type->value)
		assign(binding, parser->values, "");
	if (!widget->type->value || binding_template(binding, "value"))
		return 0;
	widget_refresh(widget);
	assign(binding, parser->values, widget->type->value(widget));
	return binding_set(binding, widget_property(widget->type, "value"), &entry, parser);
}

static void announce(const struct binding *binding, const char *value, const struct screen_options *owner)
{
	if (owner->on_action)
		owner->on_action(binding->section->name, binding->widget->type->value ? value : NULL, owner->data);
}

static void blame(const struct binding *binding, const char *cause, const struct screen_options *owner)
{
	struct error error;

	ini_section_fail(binding->section, &error, "its 'run' failed: %s", cause);
	if (owner->warn)
		owner->warn(error.message);
}

/* The value goes in the environment, so no shell ever reads it as syntax. Standard output is kept for the reports. */
static void start(struct binding *binding, const struct screen_options *owner, uint64_t now)
{
	struct job *job = &binding->job;
	const char *words[] = { "/bin/sh", "-c", ini_find(binding->section, "run")->prose, NULL };
	g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "OLED_VALUE", job->wanted, TRUE);
	g_autoptr(GError) failure = NULL;

	g_free(job->tried);
	job->tried = g_steal_pointer(&job->wanted);
	job->due = now + WATCH_PERIOD;
	binding->widget->busy = binding->widget->stale = true;
	if (g_spawn_async_with_fds(NULL, (char **)words, environment, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, &job->pid,
				   -1, STDERR_FILENO, -1, &failure))
		return;
	job->pid = 0;
	blame(binding, failure->message, owner);
}

void control_accept(struct binding *binding, const char *value, struct values *values,
		    const struct screen_options *owner, uint64_t now)
{
	struct widget *widget = binding->widget;
	const struct value *before = template_lone_value(binding_template(binding, "value"));
	struct job *job = &binding->job;

	g_free(job->wanted);
	job->wanted = g_strdup(value ? value : "");
	if (!widget->busy) {
		g_free(job->standing);
		job->standing = g_strdup(before ? before->text : NULL);
	}
	assign(binding, values, job->wanted);
	job->stage = JOB_ACTING;
	if (!ini_find(binding->section, "run")) {
		announce(binding, value, owner);
		job->due = now + SCRIPT_TIME;
	} else if (!widget->busy) {
		start(binding, owner, now);
	}
}

void control_reject(struct binding *binding)
{
	BINDING_FOR_LINKS(link, binding)
		binding_follow_link(link, binding->widget);
}

/* One at a time. Of the values that came meanwhile, only the last is run. */
static void finish(struct binding *binding, struct values *values, int status, const struct screen_options *owner,
		   uint64_t now)
{
	struct job *job = &binding->job;
	const bool succeeded = job->pid && status == 0;

	binding->widget->busy = false;
	binding->widget->stale = true;
	if (succeeded) {
		g_free(job->standing);
		job->standing = g_steal_pointer(&job->tried);
		announce(binding, job->standing, owner);
	} else {
		g_autofree char *cause = WIFSIGNALED(status)
						 ? g_strdup_printf("it died of signal %d", WTERMSIG(status))
						 : g_strdup_printf("it exited with status %d", WEXITSTATUS(status));

		if (job->pid)
			blame(binding, cause, owner);
		widget_fail(binding->widget, now);
	}
	if (job->wanted) {
		start(binding, owner, now);
	} else if (!succeeded) {
		if (job->standing)
			assign(binding, values, job->standing);
		control_reject(binding);
	}
}

uint64_t control_advance(struct binding *binding, struct values *values, const struct screen_options *owner,
			 uint64_t now)
{
	struct job *job = &binding->job;
	int status = 0;

	if (job->stage == JOB_IDLE)
		return NEVER;
	if (now < job->due)
		return job->due;
	job->due = now + WATCH_PERIOD;
	if (binding->widget->busy && (!job->pid || waitpid(job->pid, &status, WNOHANG) != 0))
		finish(binding, values, status, owner, now);
	if (binding->widget->busy)
		return job->due;
	/* What its source says in the end is the truth. */
	if (job->stage == JOB_SETTLING) {
		control_reject(binding);
		job->stage = JOB_IDLE;
		return NEVER;
	}
	values_read_again(values);
	job->stage = JOB_SETTLING;
	return job->due = now + SOURCE_TIME;
}

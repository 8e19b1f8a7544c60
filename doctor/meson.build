doctor_needs = [draw_dep, daemon_dep, threads]
doctor = static_library(
	'doctor',
	files(
		'ask.c',
		'catalogue.c',
		'command.c',
		'diagnose.c',
		'findings.c',
		'interview.c',
		'mend.c',
		'print_block.c',
		'print_json.c',
		'print_text.c',
		'probe.c',
		'proposal.c',
		'save.c',
		'service.c',
		'setup.c',
		'survey.c',
		'trial.c',
		'wishes.c',
	),
	dependencies: doctor_needs,
	c_args: strict,
)
doctor_dep = declare_dependency(link_with: doctor, dependencies: doctor_needs)

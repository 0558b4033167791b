"""Settings for nbgrader, whether it is run by manage.py or by hand in this folder."""

c = get_config()  # noqa: F821 - nbgrader provides it
c.CourseDirectory.course_id = "contingency-tables"
c.Execute.timeout = 30
c.Execute.interrupt_on_timeout = True  # an endless cell fails, and the rest still run
c.Execute.execute_retries = 0
c.OverwriteCells.add_missing_cells = True  # deleting a test does not escape it

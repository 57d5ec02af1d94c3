from windmaint.steps.job import Job, run


def save_config(job: Job) -> None:
    job.save("config", job.settings)


run(save_config, globals())

from windmaint.policies.age.lp import export_lp
from windmaint.steps.age import age_models
from windmaint.steps.job import Job, run


def export_programme(job: Job) -> None:
    export_lp(age_models(job)["w-ARP"], job.output("programme"))


run(export_programme, globals())

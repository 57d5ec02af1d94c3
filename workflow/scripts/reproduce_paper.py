from windmaint.files.results import write_csv
from windmaint.published.check import check_table
from windmaint.steps.job import Job, run


def reproduce_paper(job: Job) -> None:
    checked = list(check_table(job.input("cases")))
    for _, problem in checked:
        if problem:
            raise ArithmeticError(problem)
    write_csv(job.output("checked"), [row for row, _ in checked])


run(reproduce_paper, globals())

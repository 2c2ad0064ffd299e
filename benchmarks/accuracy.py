"""Score the choice of a method, and the estimates of its error. The tests use a smaller draw."""

from families import complete_tables, estimate_without_the_ends, score_choices, score_estimate, tables_with_gaps
from measuring import heading, row

from swi_lite import SWI, estimate_error, holdout_error
from swi_lite._choosing import LADDER

if __name__ == "__main__":
    complete = complete_tables(1260, seed=9001)
    scores = score_choices(complete), score_choices(tables_with_gaps(1260, seed=9002))
    heading("choose_method", "complete", "with gaps")
    for name in scores[0]:
        row(name, *(f"{score[name]:.1%}" for score in scores))

    heading("method", "estimate", "within a factor of 10", "over 100", "under a third")
    for method, build in ({"plain SWI": SWI} | LADDER).items():
        for estimate in (estimate_error, estimate_without_the_ends, holdout_error):
            row(
                method,
                estimate.__name__,
                *(f"{share:.1%}" for share in score_estimate(complete, build, estimate).values()),
            )

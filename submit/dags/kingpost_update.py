"""An Airflow DAG that applies each day's changes, compacts, verifies, and expires old snapshots."""

from datetime import datetime, timedelta, timezone

from airflow.sdk import DAG, Context, Param, chain
from airflow.timetables.interval import CronDataIntervalTimetable

from kingpost_operator import KingpostOperator, locations, publish, shared_params

# Set this to the first day whose changes the index lacks. Every day from then on gets a run.
FIRST_DAY = datetime(2026, 1, 1, tzinfo=timezone.utc)

CHANGES = "/data/kingpost/changes/{date}"


def update_options(context: Context) -> list[str]:
    params = context["params"]
    run = context["dag_run"]
    # A run that is triggered with no date takes the last day that has ended.
    date = (run.logical_date or run.run_after - timedelta(days=1)).date().isoformat()
    files = [
        f"--{kind.replace('_', '-')}={path.replace('{date}', date)}"
        for kind in ("delete", "delete_vertices", "insert")
        for path in params[kind]
    ]
    return [*params["input_options"], *files]


with DAG(
    dag_id="kingpost_update",
    doc_md=__doc__,
    # A day's run starts when the day has ended. "@daily" would start it as the day begins.
    schedule=CronDataIntervalTimetable("0 0 * * *", timezone="UTC"),
    start_date=FIRST_DAY,
    catchup=True,
    max_active_runs=1,
    params={
        "delete": locations([f"{CHANGES}/delete.csv"], "Edges to delete; {date} is the day."),
        "delete_vertices": locations([], "Vertices to delete, one id a line."),
        "insert": locations([f"{CHANGES}/insert.csv"], "Edges to insert."),
        "keep": Param(14, "The snapshots to keep; a run adds two.", type="integer", minimum=2),
        **shared_params(),
    },
) as dag:
    chain(
        # Changes do not commute, so a day waits until the one before it is in the index.
        *publish("update", update_options, depends_on_past=True),
        *publish("compact", lambda context: context["params"]["engine_options"]),
        KingpostOperator(task_id="verify", command="verify"),
        KingpostOperator(
            task_id="expire",
            command="expire",
            options=lambda context: [f"--keep={context['params']['keep']}"],
        ),
    )

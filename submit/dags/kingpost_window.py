"""An Airflow DAG that slides a window over events each day, exports tables, and reports changes."""

from collections.abc import Callable
from datetime import date, datetime, timedelta, timezone

from airflow.sdk import DAG, Context, Param, chain
from airflow.timetables.interval import CronDataIntervalTimetable

from kingpost_operator import LOCATION, KingpostOperator, locations, publish, run_id, shared_params

# Set this to the first day that the index lacks. Every day from then on gets a run.
FIRST_DAY = datetime(2026, 1, 1, tzinfo=timezone.utc)

ONE_DAY = timedelta(days=1)


def day_of(context: Context) -> date:
    """Returns the window's last day. A run with no date takes the last day that has ended."""
    run = context["dag_run"]
    return (run.logical_date or run.run_after - ONE_DAY).date()


def report(context: Context, name: str, day: date | None = None) -> str:
    return f"{context['params']['reports']}/dt={day or day_of(context)}/{name}"


def update_options(context: Context) -> list[str]:
    params = context["params"]
    until = day_of(context) + ONE_DAY
    return [
        *params["engine_options"],
        *params["input_options"],
        "--same-options",
        f"--since={until - params['days'] * ONE_DAY}",
        f"--until={until}",
        f"--max-change={params['max_change']}",
        *(f"--to={path}" for path in params["events"]),
    ]


def published_by(context: Context, task_id: str) -> list[str]:
    """Names the snapshot by its run, so that a task that is cleared later reads the same one."""
    return [f"--run-id={run_id(context, task_id)}", f"--k={context['params']['k']}"]


def export_options(table: str) -> Callable[[Context], list[str]]:
    return lambda context: [
        *published_by(context, "update"),
        f"--table={table}",
        f"--out={report(context, f'{table}.parquet')}",
    ]


def diff_options(context: Context) -> list[str]:
    day = day_of(context)
    first = day.isoformat() == context["params"]["first_day"]
    return [
        *published_by(context, "update"),
        *([] if first else [f"--keys={report(context, 'next-keys.csv', day - ONE_DAY)}"]),
        f"--keys-out={report(context, 'keys.csv')}",
        f"--out={report(context, 'changes.parquet')}",
    ]


def carry_options(context: Context) -> list[str]:
    """A compaction gives the communities new ids, and tomorrow's diff starts from those."""
    return [
        *published_by(context, "compact"),
        f"--keys={report(context, 'keys.csv')}",
        f"--keys-out={report(context, 'next-keys.csv')}",
    ]


with DAG(
    dag_id="kingpost_window",
    doc_md=__doc__,
    schedule=CronDataIntervalTimetable("0 0 * * *", timezone="UTC"),
    start_date=FIRST_DAY,
    catchup=True,
    max_active_runs=1,
    params={
        "events": locations(["/data/kingpost/events"], "Files, folders or globs.", at_least=1),
        "days": Param(30, "The length of the window.", type="integer", minimum=1),
        "max_change": Param(25, "The percent of edges that a day may change.", type="number"),
        "k": Param(4, "The level of the communities.", type="integer", minimum=2),
        "reports": Param("/data/kingpost/reports", "For tables.", type="string", pattern=LOCATION),
        "first_day": Param(str(FIRST_DAY.date()), "It has no keys yet.", type="string"),
        "keep": Param(14, "The snapshots to keep; a run adds two.", type="integer", minimum=3),
        **shared_params(),
    },
):
    # A day starts from the snapshot and the keys that the day before left.
    update, confirm = publish(
        "update", update_options, depends_on_past=True, wait_for_downstream=True
    )
    carry_keys = KingpostOperator(task_id="carry_keys", command="diff", options=carry_options)
    chain(
        update,
        confirm,
        [
            KingpostOperator(
                task_id=f"export_{name}", command="export", options=export_options(name)
            )
            for name in ("vertices", "communities", "memberships")
        ],
        KingpostOperator(task_id="diff", command="diff", options=diff_options),
        *publish("compact", lambda context: context["params"]["engine_options"]),
        carry_keys,
        KingpostOperator(
            task_id="expire",
            command="expire",
            options=lambda context: [f"--keep={context['params']['keep']}"],
        ),
    )
    # Tomorrow's update waits only for the tasks right after today's, so this must be one of them.
    chain(update, carry_keys)

"""An Airflow DAG that builds the index anew each week, confirms that it did, and verifies it."""

from datetime import datetime, timezone

from airflow.sdk import DAG, Context, chain

from kingpost_operator import KingpostOperator, locations, publish, shared_params


def build_options(context: Context) -> list[str]:
    params = context["params"]
    return [*params["engine_options"], *params["input_options"], "--", *params["inputs"]]


with DAG(
    dag_id="kingpost_build",
    doc_md=__doc__,
    schedule="@weekly",
    start_date=datetime(2026, 1, 1, tzinfo=timezone.utc),
    catchup=False,
    max_active_runs=1,
    params={
        "inputs": locations(["/data/kingpost/edges"], "Files, folders or globs.", at_least=1),
        **shared_params(),
    },
):
    chain(*publish("build", build_options), KingpostOperator(task_id="verify", command="verify"))

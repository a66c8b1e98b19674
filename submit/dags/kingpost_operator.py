"""The operator that the Kingpost DAGs are made of, and the parameters that they share."""

import json
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from airflow.exceptions import AirflowException, AirflowFailException
from airflow.providers.standard.hooks.subprocess import SubprocessHook
from airflow.sdk import BaseOperator, Context, Param

# Tasks run in a temporary folder, so a relative path would name nothing that lasts.
LOCATION = r"^(/|[A-Za-z][A-Za-z0-9+.-]+:/)"


def locations(default: list[str], description: str, *, at_least: int = 0) -> Param:
    """Returns a parameter that lists absolute paths or URIs."""
    items = {"type": "string", "pattern": LOCATION}
    return Param(default, description, type="array", items=items, minItems=at_least)


def arguments(description: str) -> Param:
    """Returns a parameter that lists arguments for the command, one to an item."""
    return Param([], description, type="array", items={"type": "string"})


def shared_params() -> dict[str, Param]:
    """Returns the parameters of every DAG. Scheduled runs take these defaults."""
    return {
        "index": Param("/data/kingpost/index", "The index.", type="string", pattern=LOCATION),
        "conf": arguments("KEY=VALUE settings for every command. They are logged: no secrets."),
        "engine_options": arguments("Where tables are built, such as --master and yarn."),
        "input_options": arguments("How to read the input, such as --header."),
    }


def run_id(context: Context, task_id: str) -> str:
    """Returns the id under which a task publishes: the same in every try and every rerun."""
    run = context["dag_run"]
    occasion = run.logical_date.isoformat() if run.logical_date else run.run_id
    return f"{run.dag_id}/{occasion}/{task_id}"


def retry_may_help(status_file: Path) -> bool:
    """Returns what the command said. One that was killed, or had no room to say it, is retried."""
    try:
        return bool(json.loads(status_file.read_bytes())["retryable"])
    except (OSError, ValueError):
        return True


class KingpostOperator(BaseOperator):
    """Runs one command on the index. No shell and no template sees its arguments."""

    def __init__(
        self,
        *,
        command: str,
        options: Callable[[Context], Sequence[str]] = lambda _: (),
        retries: int = 3,
        **kwargs: Any,
    ) -> None:
        super().__init__(retries=retries, **kwargs)
        self.command = command
        self.options = options
        self.hook: SubprocessHook | None = None

    def execute(self, context: Context) -> None:
        params = context["params"]
        launcher = (
            os.environ.get("KINGPOST_LAUNCHER") or Path(__file__).resolve().parents[1] / "kingpost"
        )
        line = [str(launcher), self.command, f"--index={params['index']}"]
        line += [f"--conf={setting}" for setting in params["conf"]]
        self.hook = SubprocessHook()
        with TemporaryDirectory(prefix="kingpost") as folder:
            status = Path(folder, "status.json")
            line += [f"--status-file={status}", *self.options(context)]
            result = self.hook.run_command(line, env=dict(os.environ))
            if result.exit_code != 0:
                failure = AirflowException if retry_may_help(status) else AirflowFailException
                raise failure(f"Exit code {result.exit_code}: {result.output}")

    def on_kill(self) -> None:
        """Ends the launcher, which in turn stops a driver that runs on the cluster."""
        if self.hook is not None:
            self.hook.send_sigterm()  # type: ignore[no-untyped-call]


def publish(
    command: str, options: Callable[[Context], Sequence[str]], **kwargs: Any
) -> list[KingpostOperator]:
    """Returns two tasks: one that publishes a snapshot, and one that confirms that it did."""

    def this_run(context: Context) -> list[str]:
        return [f"--run-id={run_id(context, command)}"]

    return [
        KingpostOperator(
            task_id=command,
            command=command,
            options=lambda context: [*this_run(context), *options(context)],
            **kwargs,
        ),
        KingpostOperator(task_id=f"confirm_{command}", command="info", options=this_run),
    ]

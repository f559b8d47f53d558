"""Plans every night with Airflow 3. A failed run leaves each day whole, so retries are safe."""

import datetime

from airflow.providers.standard.operators.bash import BashOperator
from airflow.sdk import DAG

with DAG(
    dag_id="dwellpoint",
    schedule="30 0 * * *",
    start_date=datetime.datetime(2026, 1, 1),
    catchup=False,
    max_active_runs=1,
    default_args={"retries": 2, "retry_delay": datetime.timedelta(minutes=15)},
):
    # Airflow joins standard output and standard error, and keeps the last line as the task's XCom.
    # With --json, dwell prints its summary last, after any warnings.
    plan = BashOperator(
        task_id="plan",
        bash_command="/opt/dwellpoint/bin/dwell plan /srv/dwell/job.yaml --output /srv/dwell/out --json",
    )
    # --current keeps every shift that has not ended, also a night shift that began before midnight.
    export = BashOperator(
        task_id="export",
        bash_command="/opt/dwellpoint/bin/dwell export /srv/dwell/out --current --to /srv/dwell/schedule.csv",
    )
    plan >> export

"""Generates, compiles and runs the client in typescript/, against a real process."""

import os
import subprocess
from pathlib import Path


def test_the_typescript_client(service):
    env = os.environ | {"PSL2Z_URL": service.url}
    for command in [["npm", "ci", "--ignore-scripts"], ["npm", "test"]]:
        subprocess.run(command, cwd=Path(__file__).parent / "typescript", env=env, check=True)

"""Print the oldest release of each dependency that pyproject.toml allows, as pip constraints."""

import tomllib
from pathlib import Path

if __name__ == "__main__":
    text = (Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8")
    project = tomllib.loads(text)["project"]
    for requirement in project["dependencies"] + project["optional-dependencies"]["parquet"]:
        name, lowest = requirement.split(">=")
        print(f"{name}=={lowest}")

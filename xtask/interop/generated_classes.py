"""Loads each JSON file with the classes in ./model.py, and names those that fail or change."""

import json
import sys
from pathlib import Path


def main(files: list[str]) -> None:
    sys.path.insert(0, ".")
    from model import OpenMath
    from pydantic import ValidationError

    for file in files:
        value: object = json.loads(Path(file).read_text(encoding="utf-8"))
        try:
            loaded = OpenMath.model_validate(value)
        except ValidationError as error:
            print(f"{file}: {error.error_count()} errors")
            continue
        if loaded.model_dump(mode="json", by_alias=True, exclude_unset=True) != value:
            print(f"{file}: it is dumped differently")


if __name__ == "__main__":
    main(sys.argv[1:])

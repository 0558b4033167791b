"""Make ``python -m ctlearn`` the same as ``ctlearn``."""

from ctlearn.cli import main

if __name__ == "__main__":
    raise SystemExit(main())

"""`python -m windmaint`."""

from windmaint.cli.main import main

raise SystemExit(main())

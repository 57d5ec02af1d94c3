#!/usr/bin/env bash
# Installs from a wheel and from git into clean environments, and uses each as a newcomer would.
set -euo pipefail
CHECKOUT=$PWD
SCRATCH=$1

install() {
    python3 -m venv "$SCRATCH/$1"
    "$SCRATCH/$1/bin/pip" install --quiet --constraint "$CHECKOUT/requirements.lock" "$2"
}

listing() {
    find "$SCRATCH/$1" -type f -printf '%p %s %T@\n' | grep -v __pycache__ | sort
}

# Runs the rest of its arguments in a new folder, and fails if that changes the installation.
use() {
    local before
    before=$(listing "$1")
    mkdir "$SCRATCH/$1-work"
    (cd "$SCRATCH/$1-work" && PATH="$SCRATCH/$1/bin:$PATH" "${@:2}" && test -s results/report.html)
    diff <(echo "$before") <(listing "$1")
}

.venv/bin/python -m build --outdir "$SCRATCH/dist" >/dev/null
install wheel "$(echo "$SCRATCH"/dist/*.whl)"
use wheel bash -ec 'windmaint init; windmaint run
    mkdir farm; cd farm; windmaint init --example farm; windmaint farm optimise
    windmaint init --example dinwoodie other.yaml; windmaint farm simulate --config other.yaml'

install git "git+file://$CHECKOUT"
use git python "$CHECKOUT/.ci/follow_docs.py" "$CHECKOUT"

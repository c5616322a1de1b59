# shellcheck shell=bash
# Sourced by the other scripts: makes the environments that they run in.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
venvs="$PWD/.venvs"

say() { printf '==> %s\n' "$*" >&2; }

# Installs Debian packages where that needs no password; otherwise says which are missing.
apt_install() {
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo -n)
  say "Installing $*"
  if ! command -v apt-get >/dev/null || ! "${as_root[@]}" apt-get -qq update ||
    ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get -qq install -y --no-install-recommends "$@" >/dev/null; then
    say "Could not install $*. Please install it, and run this again."
    exit 1
  fi
}

find_uv() {
  uv="$(command -v uv || echo "$venvs/uv/bin/uv")"
  [ -x "$uv" ] && return
  say "Installing uv"
  if ! python3 -m venv --clear "$venvs/uv" >/dev/null 2>&1; then
    apt_install python3-venv
    python3 -m venv --clear "$venvs/uv"
  fi
  "$venvs/uv/bin/pip" install --quiet --disable-pip-version-check uv
}

find_python() {
  local wanted='>=3.14.2,<3.15'
  [ -n "${python:-}" ] && return
  python="$("$uv" python find --no-project --system "$wanted" 2>/dev/null)" && return
  say "Getting Python 3.14"
  if UV_HTTP_RETRIES=0 "$uv" python install --no-bin "$wanted" 2>/dev/null; then
    python="$("$uv" python find --no-project --system "$wanted")"
  else
    python="$(script/python314)"
  fi
}

# environment NAME STAMP ARGUMENTS...: installs into .venvs/NAME, unless the stamp is unchanged.
environment() {
  local name="$1" stamp="$2" bin="$venvs/$1/bin"
  shift 2
  find_uv
  [ -x "$bin/python" ] && [ "$(cat "$venvs/$name/stamp" 2>/dev/null)" = "$stamp" ] && return
  if [ ! -x "$bin/python" ]; then
    find_python
    "$uv" venv --quiet --clear --python "$python" "$venvs/$name"
  fi
  say "Installing the $name environment"
  "$uv" pip install --python "$bin/python" "$@" 2> >(sed -u '/^ [-+~] /d' >&2)
  say "Installing what Home Assistant's own integrations need"
  # Assist's audio libraries come as source only.
  command -v c++ >/dev/null || apt_install g++
  local constraints
  constraints="$(echo "$venvs/$name"/lib/python*/site-packages/homeassistant/package_constraints.txt)"
  "$bin/python" -m tooling.requirements alexa conversation google_assistant history recorder usb \
    wake_on_lan |
    "$uv" pip install --python "$bin/python" --constraints "$constraints" --requirements - \
      2> >(sed -u '/^ [-+~] /d' >&2)
  echo "$stamp" >"$venvs/$name/stamp"
}

# The oldest supported Home Assistant, with the tools for testing.
test_environment() {
  environment test "$(cat pyproject.toml script/lib.sh | cksum)" --group test
}

# The newest Home Assistant, looked up again each month.
newest_environment() {
  environment newest "$(date +%Y-%m) $(cksum <script/lib.sh)" --upgrade-package homeassistant \
    'homeassistant>=2026.10' sony-projector-protocol==0.3.5
}

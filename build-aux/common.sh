# shellcheck shell=bash
# What the scripts beside this file share. Sourcing it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# shellcheck disable=SC2034 # each script uses some of these
{
  build_packages=(
    gcc libc6-dev meson ninja-build pkgconf gettext
    libglib2.0-dev libgtk-4-dev libadwaita-1-dev libepoxy-dev libjson-glib-dev libpng-dev
    libsuitesparse-dev liblapacke-dev libmuparser-dev libmd4c-dev libwebp-dev
  )
  run_packages=(
    "${build_packages[@]}" gmsh
    libegl1 libgl1 libgl1-mesa-dri librsvg2-common adwaita-icon-theme fonts-dejavu-core
    fonts-stix
  )
  desktop_packages=(xvfb xauth xdotool xclip dbus-daemon at-spi2-core libglib2.0-bin python3-pyatspi)
  test_packages=(
    "${desktop_packages[@]}" libxtst-dev openbox weston locales python3-meshio python3-scipy
    appstream desktop-file-utils groff-base shared-mime-info poppler-utils ffmpeg librsvg2-bin
    chromium chromium-sandbox
  )
  lint_packages=(clang-format clang-tidy libomp-dev libhypre-dev flake8 mypy shellcheck git)
}

fail() {
  echo "$*" >&2
  exit 1
}

# Meson checks these too, but only once they are installed.
declare -A least_version=([meson]=1.0 [libglib2.0-dev]=2.74 [libgtk-4-dev]=4.8 [libadwaita-1-dev]=1.2)

# is_new_enough PACKAGE VERSION
is_new_enough() {
  [[ ! ${least_version[$1]:-} ]] || dpkg --compare-versions "${2#*:}" ge "${least_version[$1]}"
}

# Fails, and says why, if apt knows any of these packages only in a version that is too old.
refuse_old_packages() {
  local old=() package offered
  for package in "$@"; do
    [[ ${least_version[$package]:-} ]] || continue
    offered=$(LC_ALL=C apt-cache policy "$package" | sed -n 's/^ *Candidate: \([0-9]\)/\1/p')
    [[ ! $offered ]] || is_new_enough "$package" "$offered" ||
      old+=("  $package ${least_version[$package]} is needed, but apt offers $offered")
  done
  ((${#old[@]} > 0)) || return 0
  printf '%s\n' "This system's packages are too old for HBMG Explorer:" "${old[@]}" \
    "Nothing was installed. Debian 12 and later have what is needed." >&2
  return 1
}

# Installs whichever of these Debian packages are missing. Other systems are only told of them.
need_packages() {
  local missing=() package found sudo=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Install your system's equivalents of these, if it lacks them:" >&2
    echo "  $*" >&2
    for package in "${!least_version[@]}"; do
      echo "  $package must be ${least_version[$package]} or later." >&2
    done
    return
  fi
  found=$(dpkg-query -W -f '<${Package} ${db:Status-Status} ${Version}>' "$@" 2>/dev/null) || true
  for package in "$@"; do
    [[ $found =~ "<$package installed "([^>]+) ]] && is_new_enough "$package" "${BASH_REMATCH[1]}" ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  refuse_old_packages "${missing[@]}" || return
  if ((EUID != 0)); then
    command -v sudo >/dev/null || {
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    }
    sudo=(sudo)
  fi
  "${sudo[@]}" apt-get update
  refuse_old_packages "${missing[@]}" || return # apt may have had no lists before
  echo "Installing: ${missing[*]}" >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}"
}

# configure FOLDER [OPTION…]
configure() {
  local folder=$1
  shift
  if [[ ! -f $folder/build.ninja ]]; then
    meson setup "$folder" "$@"
  elif (($# > 0)); then
    meson setup --reconfigure "$folder" "$@"
  fi
}

# copy_sources FOLDER: the files as they are now, without what was built.
copy_sources() {
  mkdir -p "$1"
  tar --create --anchored --exclude={./.git,./build,'./_build*'} . |
    tar --extract --no-same-owner --directory "$1"
}

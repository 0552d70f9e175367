# shellcheck shell=bash
# What the scripts have in common. Source it; it sets $root.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# A compiler, the fonts of colour screens, and the package's Build-Depends, less those that the
# programs can do without.
# shellcheck disable=SC2034
mapfile -t build_packages < <(
	printf '%s\n' gcc libc6-dev make fonts-roboto-unhinted fonts-dejavu-core
	sed -nE '/^Build-Depends:/,/^[^ ]/s/^ ([^ ,]+).*/\1/p' "$root/debian/control" |
		grep -vx -e debhelper-compat -e lowdown
)

say() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
	say "$@"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "this needs root, and there is no sudo: $*"
	fi
}

# Installs those of the Debian packages that are missing.
install_packages() {
	local package missing=()

	if ! command -v dpkg-query >/dev/null; then
		say "this is not Debian; assuming that you have the equivalents of: $*"
		return
	fi
	for package in "$@"; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "installing ${missing[*]}"
	as_root apt-get update -qq >&2 || say "some package lists could not be updated"
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# build NAME [CMAKE OPTION...] builds in build/NAME, and shows its output only if it fails.
# $BUILD_TARGET narrows it to one target.
build() {
	local dir=$root/build/$1
	shift
	mkdir -p "$dir"
	say "building in ${dir#"$PWD"/}"
	{
		cmake -S "$root" -B "$dir" "$@" && cmake --build "$dir" --parallel "$(nproc)" \
			--target "${BUILD_TARGET-all}"
	} >"$dir/build.log" 2>&1 || {
		cat "$dir/build.log" >&2
		die "the build failed"
	}
}

# The log of each run of ctest so far.
test_logs=()

# run_tests DIR [CTEST OPTION...] runs the tests of a build. If one fails, it counts the cases and
# ends the script.
run_tests() {
	test_logs+=("$1/Testing/Temporary/LastTest.log")
	(cd "$1" && ctest --output-on-failure --no-tests=error "${@:2}") || {
		count_cases
		exit 1
	}
}

# Names the cmocka cases that were skipped or failed in all runs so far, and then counts them all.
count_cases() {
	awk -f "$root/tests/count_cases.awk" "${test_logs[@]}"
}

# build_and_test NAME [CMAKE OPTION...]. Warnings are errors where CI=true.
# $TESTS narrows it to the tests that match.
build_and_test() {
	build "$@" -DLCDMUX_TESTS=ON "-DLCDMUX_WERROR=${CI:-false}"
	# Those with LCDd mostly wait for it.
	run_tests "$root/build/$1" --parallel $(($(nproc) + 2)) -R "${TESTS-.}"
}

# copy_source DIR makes DIR a copy of the working tree, without its history and builds.
copy_source() {
	rm -rf "$1"
	mkdir -p "$1"
	tar -c -C "$root" --exclude=./build --exclude=./.git . | tar -x --no-same-owner -C "$1"
}

# Checks the source and binary packages that scripts/package has built.
lint_package() {
	install_packages lintian
	lintian --allow-root --fail-on error,warning "$root"/build/package/lcdmux_*.changes
}

# Sets $suite and $mirror to those of this machine's Debian.
find_mirror() {
	suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
	# shellcheck disable=SC2016
	mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' \
		"Release: $suite" "Component: main" | sed -n 1p)
	[ -n "$mirror" ] || die "apt has no Debian mirror for $suite"
}

# unpack_packages DIR SUITE PACKAGE... unpacks packages into DIR without installing
# them and without root. SUITE is empty for the machine's own sources, or a suffix such
# as -backports for that suite on the machine's Debian mirror.
unpack_packages() {
	local dir=$1 suffix=$2 work=$1.part deb
	shift 2
	local wanted="$*"
	[ "$(cat "$dir/.packages" 2>/dev/null)" != "$wanted" ] || return 0
	say "unpacking $*"
	rm -rf "$work"
	mkdir -p "$work"/{lists/partial,cache,root}

	local options=(-qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache"
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Languages=none)
	if [ -n "$suffix" ]; then
		local suite mirror
		find_mirror
		echo "deb $mirror $suite$suffix main" >"$work/sources.list"
		options+=(-o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-)
		set -- "${@/%//$suite$suffix}"
	fi
	apt-get "${options[@]}" update >&2 || say "some package lists could not be updated"
	(cd "$work" && apt-get "${options[@]}" download "$@" >&2)
	for deb in "$work"/*.deb; do
		dpkg -x "$deb" "$work/root"
	done
	echo "$wanted" >"$work/root/.packages"
	rm -rf "$dir"
	mv "$work/root" "$dir"
	rm -rf "$work"
}

# Installing these would start LCDd.
unpack_lcdproc() {
	unpack_packages "$root/build/lcdproc" '' lcdproc lcdproc-extra-drivers libio-lcdproc-perl
}

install_for_tests() {
	install_packages "${build_packages[@]}" libcmocka-dev lowdown perl python3 netcat-openbsd \
		chromium tzdata iproute2 openssl jq libwrap0 libnss3 curl ca-certificates
	unpack_lcdproc
	unpack_services
	unpack_packages "$root/build/unifont" '' unifont
}

# Installing these would start them. Debian 13 has renamed NUT's library, and its mosquitto needs
# one more.
unpack_services() {
	local nut_library=libupsclient6

	if ! grep -q '^12\.' /etc/debian_version; then
		nut_library=libupsclient6t64
		install_packages libwebsockets19t64
	fi
	unpack_packages "$root/build/services" '' prometheus prometheus-node-exporter nut-server \
		"$nut_library" prometheus-alertmanager mosquitto mosquitto-clients libcjson1 libdlt2
	# Alertmanager has the path of its templates built in. This one is as long, and relative.
	LC_ALL=C sed -i 's|/usr/share/prometheus/alertmanager|usr//share/prometheus/alertmanager|g' \
		"$root/build/services/usr/bin/prometheus-alertmanager"
}

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A private apt: the host's sources and keys, but its own lists and an empty
# package database, so that it needs no privilege and changes nothing.

apt_configure() {
	local state=$1 arch=$2

	mkdir -p "$state/lists/partial" "$state/archives/partial"
	: >"$state/status"
	cat >"$state/apt.conf" <<-END
		#clear APT::Update::Pre-Invoke;
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
		#clear APT::Architectures;
		APT::Architecture "$arch";
		APT::Architectures { "$arch"; };
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Dir::State "$state";
		Dir::State::status "$state/status";
		Dir::Cache "$state";
		Dir::Cache::pkgcache "pkgcache.bin";
	END
}

apt_locked() {
	local state=$CACHE/apt/$1

	# Mirrors drop superseded packages, so old lists are of no use.
	if [ -z "$(find "$state/updated" -mmin -360 2>/dev/null)" ]; then
		apt_configure "$state" "$1"
		if apt-get -c "$state/apt.conf" -qq update >&2; then
			touch "$state/updated"
		fi
	fi
	"$2" -c "$state/apt.conf" "${@:3}"
}

# private_apt ARCH apt-get|apt-cache ARGUMENT...
private_apt() {
	locked "$CACHE/apt/$1.lock" apt_locked "$@"
}

# depends ARCH PACKAGE PATTERN: PACKAGE's direct dependencies that match PATTERN.
depends() {
	private_apt "$1" apt-cache depends "$2" | awk '/Depends:/ { print $2 }' | grep -E "$3" ||
		die "$2 depends on nothing like $3; are Debian's security sources set up?"
}

# unpack ARCH PACKAGE...: unpack into ./root, listing each one's files in ./PACKAGE.list.
unpack() {
	local deb

	private_apt "$1" apt-get -qq download "${@:2}"
	for deb in *.deb; do
		dpkg-deb -X "$deb" root >"${deb%%_*}.list"
		rm "$deb"
	done
}

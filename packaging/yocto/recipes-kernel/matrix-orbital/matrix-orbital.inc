# SPDX-License-Identifier: GPL-2.0
# What both recipes share. Each lists its part of the source tree in MATRIX_ORBITAL_FILES.

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def matrix_orbital_version(d):
    import re

    path = d.expand("${MATRIX_ORBITAL_TREE}/dkms.conf")
    bb.parse.mark_dependency(d, path)
    with open(path) as conf:
        return re.search(r'PACKAGE_VERSION="(.*)"', conf.read())[1]

# The fetcher takes no wildcards.
def matrix_orbital_uris(d):
    import glob

    tree = d.getVar("MATRIX_ORBITAL_TREE")
    patterns = ["COPYING"] + d.getVar("MATRIX_ORBITAL_FILES").split()
    paths = [path for pattern in patterns for path in glob.glob(os.path.join(tree, pattern))]
    return " ".join("file://%s;subdir=${BP}" % os.path.basename(path) for path in sorted(paths))

PV := "${@matrix_orbital_version(d)}"
FILESEXTRAPATHS:prepend := "${MATRIX_ORBITAL_TREE}:"
SRC_URI = "${@matrix_orbital_uris(d)}"

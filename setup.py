"""Builds the module bfmax._core with CMake. CMAKE_ARGS holds further arguments for it."""

import importlib
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).parent.resolve()
BUILD = "build-wheel"


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = ROOT / BUILD
        options = ["-DBFMAX_BUILD_PYTHON=ON", "-DBFMAX_BUILD_COMMAND=OFF"]
        options += [f"-DPython_EXECUTABLE={sys.executable}"]
        if importlib.util.find_spec("pybind11"):
            options += [f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}"]
        options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
        (folder / "CMakeCache.txt").unlink(missing_ok=True)  # it may be for another Python
        try:
            subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-GNinja", *options], check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"{error}\nbfmax needs the packages of scripts/install-packages.")
        jobs = f"-j{os.cpu_count() or 1}"
        subprocess.run(["cmake", "--build", folder, "--target", "bfmax_python", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "bfmax" / target.name, target)


setup(
    version=re.findall(r"bfmax VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    license="MIT",
    package_dir={"": "python"},
    packages=["bfmax"],
    package_data={"bfmax": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("bfmax._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": BUILD}},
)

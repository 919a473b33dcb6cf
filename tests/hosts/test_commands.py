"""How addin, install, uninstall and doctor choose hosts and report. The installers are fakes."""

import sys
import zipfile
from types import SimpleNamespace

import pytest

from nnxl.cli import main
from nnxl.errors import UserError
from nnxl.hosts import setup
from nnxl.hosts.findings import Finding


@pytest.fixture
def installers(monkeypatch):
    fakes = {
        name: SimpleNamespace(
            is_present=lambda: True,
            install=lambda: "put in",
            uninstall=lambda: "taken out",
            diagnose=lambda: [Finding("All is well.")],
        )
        for name in setup.HOSTS
    }
    monkeypatch.setattr(setup.Host, "installer", property(lambda host: fakes[host.name]))
    monkeypatch.setattr(setup, "sys", SimpleNamespace(platform="win32"))
    return SimpleNamespace(**fakes)


def refuse():
    raise UserError("It is in use.")


@pytest.mark.parametrize(("command", "said"), [("install", "put in"), ("uninstall", "taken out")])
def test_each_present_host_is_changed_unless_one_is_named(installers, capsys, command, said):
    excel, calc = f"Excel for Windows: {said}\n", f"LibreOffice Calc: {said}\n"
    assert (main([command]), capsys.readouterr().out) == (0, excel + calc)
    assert (main([command, "excel"]), capsys.readouterr().out) == (0, excel)
    installers.excel.is_present = lambda: False
    assert (main([command]), capsys.readouterr().out) == (0, calc)


def test_one_host_s_failure_does_not_stop_the_other(installers, capsys):
    installers.excel.install = installers.excel.diagnose = refuse
    assert main(["install"]) == 2
    assert capsys.readouterr() == (
        "LibreOffice Calc: put in\n",
        "nnxl: Excel for Windows: It is in use.\n",
    )
    assert main(["doctor"]) == 1
    report = capsys.readouterr().out
    assert "It is in use." in report and "All is well." in report


@pytest.mark.parametrize(("command", "status"), [("install", 2), ("uninstall", 2), ("doctor", 1)])
def test_with_no_host_the_user_is_told_what_to_get(installers, capsys, command, status):
    installers.excel.is_present = installers.libreoffice.is_present = lambda: False
    assert main([command]) == status
    text = "".join(capsys.readouterr())
    assert "xlwings Lite" in text and "install LibreOffice 25.2" in text


def test_on_macos_success_with_calc_is_not_taken_for_excel(installers, capsys):
    installers.excel.is_present = lambda: False
    setup.sys.platform = "darwin"
    assert main(["install"]) == 0
    assert "xlwings Lite" in capsys.readouterr().out


def test_without_a_windows_profile_excel_is_absent(monkeypatch, capsys):
    monkeypatch.delenv("APPDATA", raising=False)
    assert main(["install", "excel"]) == 2
    assert "Found no Excel for Windows" in capsys.readouterr().err


def test_doctor_fails_only_for_a_fault_and_prints_its_remedy(installers, capsys):
    assert main(["doctor"]) == 0
    assert "Found no fault" in capsys.readouterr().out
    installers.libreoffice.diagnose = lambda: [Finding("Fine."), Finding("Broken.", "Mend it.")]
    assert main(["doctor"]) == 1
    assert capsys.readouterr().out.endswith(
        "  ok     Fine.\n  FAULT  Broken.\n         Remedy: Mend it.\n\nFound 1 fault.\n"
    )


@pytest.mark.parametrize("host", setup.HOSTS.values(), ids=list(setup.HOSTS))
def test_every_real_installer_has_the_shared_shape(host):
    for name in ("is_present", "install", "uninstall", "diagnose"):
        assert callable(getattr(host.installer, name))


@pytest.mark.parametrize(
    ("host", "name", "part"),
    [("excel", "é 1.xlam", "xl/vbaProject.bin"), ("libreoffice", "é 1.OXT", "description.xml")],
)
def test_addin_writes_a_package_and_replaces_only_when_asked(tmp_path, capsys, host, name, part):
    path = tmp_path / name
    path.write_bytes(b"mine")
    assert main(["addin", host, "-o", str(path)]) == 2
    assert "--force" in capsys.readouterr().err and path.read_bytes() == b"mine"
    assert main(["addin", host, "-o", str(path), "--force"]) == 0
    assert sys.executable in capsys.readouterr().out
    with zipfile.ZipFile(path) as package:
        assert part in package.namelist()


def test_addin_refuses_a_name_that_the_host_would_not_load(tmp_path, capsys):
    assert main(["addin", "excel", "-o", str(tmp_path / "nnxl.oxt")]) == 2
    assert "ends in .xlam" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())

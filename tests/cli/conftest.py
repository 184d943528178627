import pytest

from cky.cli import main


@pytest.fixture
def cky(capsys):
    """Run a command, check its exit status, and give its output. `cky.err` has its messages."""

    def run(*arguments, status=0):
        got = main([str(argument) for argument in arguments])
        run.out, run.err = capsys.readouterr()
        assert got == status and "fault in CKY Lab" not in run.err, run.err
        return run.out

    return run

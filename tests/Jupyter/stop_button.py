"""Presses Jupyter's stop button on a real kernel. Its argument is a folder that `labcourse notebook --setup` has set up."""
import os
import signal
import sys

from jupyter_client.manager import start_new_kernel

PATIENCE = 600  # seconds; only a hang takes that long

folder = os.path.abspath(sys.argv[1])
os.environ["JUPYTER_PATH"] = os.path.join(folder, ".labcourse")
os.environ["LC_ALL"] = "de_DE.UTF-8"

# A background job ignores SIGINT, and would hand that down to the kernel's launcher.
signal.signal(signal.SIGINT, signal.default_int_handler)


def run(code, stop_when=None):
    """The cell's status, its displays as a browser would leave them, and its traceback."""
    displays, traceback = {}, []

    def receive(message):
        nonlocal stop_when
        kind, content = message["msg_type"], message["content"]
        traceback.extend(content.get("traceback", []))
        sys.stderr.write(content.get("text", ""))
        if "data" in content:
            place = content.get("transient", {}).get("display_id")
            assert kind != "update_display_data" or place in displays, "an update replaces what was shown"
            displays[place] = content["data"]
        if kind == stop_when:
            stop_when = None
            manager.interrupt_kernel()

    reply = client.execute_interactive(code, output_hook=receive, timeout=PATIENCE)
    return reply["content"]["status"], list(displays.values()), traceback


def text_of(code):
    status, displays, traceback = run(f"Lab.Show($\"{code}\");")
    assert status == "ok", traceback
    return displays[-1]["text/plain"]


manager, client = start_new_kernel(kernel_name=".net-csharp", cwd=folder, startup_timeout=PATIENCE)
try:
    manager.interrupt_kernel()
    status, _, traceback = run("""
        #load ".labcourse/setup.csx"
        using LabCourse.Exploring;
        var cavity = Setup.Load("cavity").With("domain.cells", 16, 16);
        var endless = cavity.With("time.end", 1e7).With("time.output_interval", 1e4);
        """)
    assert status == "ok", traceback
    assert text_of("{0.5}") == "0.5", "numbers have a decimal point in any locale"

    status, displays, traceback = run("endless.Run(); Lab.Show(\"went on\");", stop_when="update_display_data")
    assert status == "error" and len(traceback) == 1 and traceback[0].startswith("Interrupted at t = "), traceback
    assert len(displays) == 1 and "<img" in displays[0]["text/html"], "the picture is redrawn in place, and stays"
    assert text_of("{Lab.Interrupted}") == displays[0]["text/plain"]
    assert text_of("{Lab.Interrupted.Frames[0].Steps} {Lab.Interrupted.Steps > 0}") == "0 True"

    status, _, traceback = run(
        "Lab.Sweep([1, 2, 3, 4, 5], k => { Lab.Show(\"began\"); return endless.Run(); });", stop_when="display_data")
    assert status == "error" and len(traceback) == 1 and "nterrupted" in traceback[0], traceback

    assert text_of("{cavity.With(\"time.end\", 0.25).Run().Time}") == "0.25", "a press doesn't outlast its cell"

    status, _, traceback = run("Setup.Load(\"cavty\")")
    assert status == "error" and len(traceback) == 1, "a mistake has no stack trace"
finally:
    client.stop_channels()
    manager.shutdown_kernel()
    del client  # Its finalizer fails if it is left until Python ends.
print("The stop button ends a run and a sweep, and the kernel lives on.")

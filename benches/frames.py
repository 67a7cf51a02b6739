"""Times the explorer from a key to the end of its frame, through a pseudo-terminal."""

import fcntl
import os
import pty
import select
import statistics
import struct
import subprocess
import termios
import time

# The program resets the style at the end of each frame.
FRAME_END = b"\x1b[0m"


def settle(terminal: int, quiet: float) -> None:
    while select.select([terminal], [], [], quiet)[0]:
        os.read(terminal, 1 << 16)


def key_to_frame(command: list[str], view: int) -> float:
    """The median over moves down and up the first list of a view, on a screen of 120×40."""
    terminal, device = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", 40, 120, 0, 0))
    environment = os.environ | {"TERM": "xterm-256color"}
    process = subprocess.Popen(command, stdin=device, stdout=device, env=environment, start_new_session=True)
    select.select([terminal], [], [])
    # In the Sums view the list is the third pane.
    os.write(terminal, b"3\t\t" if view == 3 else str(view).encode())
    settle(terminal, 0.5)
    times = []
    for key in (b"j" * 3 + b"k" * 3) * 10:
        start, frame = time.perf_counter(), b""
        os.write(terminal, bytes([key]))
        while not frame.endswith(FRAME_END):
            frame += os.read(terminal, 1 << 16)
        times.append(time.perf_counter() - start)
        settle(terminal, 0.03)
    os.write(terminal, b"q")
    settle(terminal, 0.1)
    assert process.wait() == 0
    os.close(terminal)
    os.close(device)
    return statistics.median(times)

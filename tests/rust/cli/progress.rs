//! What a terminal shows while the work goes on.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{FromRawFd, OwnedFd};
use std::process::Stdio;
use std::ptr::null_mut;

use super::Folder;

/// The screen and the program's end of a new terminal.
#[allow(unsafe_code)]
fn terminal() -> (File, OwnedFd) {
    let (mut screen, mut device) = (0, 0);
    // SAFETY: the two numbers are written to, the other arguments may be null, and on success both are ours to close.
    unsafe {
        assert_eq!(libc::openpty(&mut screen, &mut device, null_mut(), null_mut(), null_mut()), 0);
        (File::from_raw_fd(screen), OwnedFd::from_raw_fd(device))
    }
}

#[test]
fn a_terminal_hears_of_long_work_and_a_pipe_does_not() {
    let (folder, (mut screen, device)) = (Folder::new(), terminal());
    // Both wait for their input until the terminal has spoken.
    let programs = [Stdio::piped(), device.into()].map(|errors| {
        let mut command = folder.command("partition /dev/stdin --format metis -k 2");
        command.env("TERM", "xterm").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(errors).spawn().unwrap()
    });
    let mut shown = [0; 4096];
    let mut length = 0;
    while !String::from_utf8_lossy(&shown[..length]).contains("reading") {
        length += screen.read(&mut shown[length..]).ok().filter(|&count| count > 0).expect("the activity is named");
    }
    for mut program in programs {
        program.stdin.take().unwrap().write_all(&folder.bytes("grid.graph")).unwrap();
        let output = program.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

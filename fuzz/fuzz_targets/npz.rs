//! SciPy's sparse matrices. The input is the arrays, each as its name, `=` and its content, with `;;` between them.
//!
//! They are packed here, into a tar archive, because a zip archive's checksums would stop nearly every change.

#![no_main]

use sunder::io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut archive, mut rest) = (tar::Builder::new(Vec::new()), bytes);
    while let Some(equals) = rest.iter().position(|&byte| byte == b'=') {
        let (name, after) = (String::from_utf8_lossy(&rest[..equals]), &rest[equals + 1..]);
        let length = after.windows(2).position(|pair| pair == b";;").unwrap_or(after.len());
        let mut header = tar::Header::new_gnu();
        header.set_size(length as u64);
        if archive.append_data(&mut header, format!("{name}.npy"), &after[..length]).is_err() {
            return;
        }
        rest = after.get(length + 2..).unwrap_or_default();
    }
    sunder_fuzz::read_graph(&archive.into_inner().expect("memory can be written to"), &[Some(Format::Npz)]);
});

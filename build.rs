//! Rebuilds the binary when a spec changes, and tells it which source it was built from.

use std::path::{Path, PathBuf};
use std::{fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=specs");
    println!("cargo::rerun-if-changed=src");
    println!(
        "cargo::rustc-env=SOURCE_HASH={:016x}",
        hash(Path::new("src"))?
    );
    Ok(())
}

/// FNV-1a, which unlike the standard hasher is the same for every compiler.
fn hash(path: &Path) -> io::Result<u64> {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let mut bytes = Vec::new();
    if path.is_dir() {
        let entries = path.read_dir()?.map(|entry| Ok(entry?.path()));
        let mut paths: Vec<PathBuf> = entries.collect::<io::Result<_>>()?;
        paths.retain(|path| {
            path.is_dir() || path.is_file() && path.extension() == Some("rs".as_ref())
        });
        paths.sort();
        for path in paths {
            bytes.extend(hash(&path)?.to_le_bytes());
        }
    } else {
        bytes = fs::read(path)?;
        bytes.retain(|&byte| byte != b'\r');
    }
    Ok(bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

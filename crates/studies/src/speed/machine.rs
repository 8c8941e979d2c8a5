use std::env::consts::{ARCH, OS};
use std::{fmt, fs, thread};

use serde::{Deserialize, Serialize};

use dualheap_harness::text::counted;

/// Where timings were taken. What the system does not tell is `None`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Machine {
    pub processor: Option<String>,
    pub cores: usize,
    pub platform: String,
    pub avx2: bool,
    #[serde(default)]
    pub avx512: bool,
    pub compiler: Option<String>,
    pub release_build: bool,
    /// The one-minute load average at the start.
    pub load: Option<f64>,
}

impl Machine {
    pub(super) fn this() -> Self {
        let read = |path| fs::read_to_string(path).unwrap_or_default();
        let (processors, load) = (read("/proc/cpuinfo"), read("/proc/loadavg"));
        let model = |line| str::strip_prefix(line, "model name")?.split_once(':');
        let processor = processors.lines().find_map(model);
        #[cfg(target_arch = "x86_64")]
        let (avx2, avx512) = (
            is_x86_feature_detected!("avx2"),
            is_x86_feature_detected!("avx512f"),
        );
        #[cfg(not(target_arch = "x86_64"))]
        let (avx2, avx512) = (false, false);
        Self {
            processor: processor.map(|(_, name)| name.trim().to_owned()),
            cores: thread::available_parallelism().map_or(1, usize::from),
            platform: format!("{ARCH} {OS}"),
            avx2,
            avx512,
            compiler: option_env!("DUALHEAP_RUSTC").map(str::to_owned),
            release_build: option_env!("DUALHEAP_PROFILE") == Some("release"),
            load: load.split(' ').next().and_then(|load| load.parse().ok()),
        }
    }
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.processor.clone(),
            Some(counted(self.cores, "core")),
            Some(self.platform.clone()),
            self.avx2.then(|| "AVX2".to_owned()),
            self.avx512.then(|| "AVX-512".to_owned()),
            self.compiler.clone(),
            (!self.release_build).then(|| "a debug build".to_owned()),
        ];
        f.write_str(&Vec::from_iter(parts.into_iter().flatten()).join(", "))
    }
}

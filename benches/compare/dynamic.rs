//! Tables of functions from a shared library, so that building the benchmark needs no peer.

pub type Handle = *mut std::ffi::c_void;

/// Declares a struct of C functions, and `load`, which looks them up by their names.
macro_rules! functions {
    ($table:ident { $(fn $name:ident($($argument:ty),*) $(-> $result:ty)?;)* }) => {
        #[allow(non_snake_case)]
        struct $table {
            $($name: unsafe extern "C" fn($($argument),*) $(-> $result)?,)*
        }

        impl $table {
            fn load(path: &std::ffi::OsStr) -> Self {
                // SAFETY: the user names a library with these signatures. It is never unloaded.
                unsafe {
                    let library = Box::leak(Box::new(libloading::Library::new(path).unwrap()));
                    Self { $($name: *library.get(stringify!($name).as_bytes()).unwrap(),)* }
                }
            }
        }
    };
}

pub(crate) use functions;

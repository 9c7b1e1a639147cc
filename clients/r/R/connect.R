# Where the extension keeps its functions.
functions <- "ssmp_ext.main"

# A system that has no extension fails here, and so already when the package is installed.
.onLoad <- function(libname, pkgname) {
  extension_for(R.version$os, R.version$arch)
}

# The bundled file for a system, which is in a folder named as DuckDB names that system.
extension_for <- function(os, arch) {
  folder <- system.file("extension", package = "ssmp", mustWork = TRUE)
  processor <- c(x86_64 = "amd64", aarch64 = "arm64", arm64 = "arm64")[arch]
  pattern <- c("linux-gnu" = "linux_%s", darwin = "osx_%s", mingw = "windows_%s_mingw")[sub("[0-9.]+$", "", os)]
  platform <- if (!is.na(pattern)) sprintf(pattern, processor)
  if (!isTRUE(platform %in% dir(folder))) {
    stop(
      "this copy of ssmp holds the solver for ", toString(dir(folder)), ", and cannot run on ", os, " for ", arch,
      ". A release's copy serves Linux with glibc and macOS, on x86_64 or Arm, and Windows on x86_64",
      call. = FALSE
    )
  }
  file.path(folder, platform, "ssmp.duckdb_extension")
}

ssmp_connect <- function(path = ":memory:", read_only = FALSE, config = list(), ...) {
  config$allow_unsigned_extensions <- "true"
  con <- DBI::dbConnect(duckdb::duckdb(path, read_only = read_only, config = config, ...))
  withCallingHandlers(ssmp_load(con), error = function(e) DBI::dbDisconnect(con))
  con
}

ssmp_load <- function(con) {
  settings <- DBI::dbGetQuery(
    con, "SELECT current_setting('allow_unsigned_extensions') AS allowed, current_setting('search_path') AS path"
  )
  if (!settings$allowed) {
    stop(
      "the ssmp extension is not signed, and this database was not opened to allow that: close it, and use ",
      "ssmp_connect(path), or duckdb(path, config = list(allow_unsigned_extensions = \"true\"))",
      call. = FALSE
    )
  }
  DBI::dbExecute(con, paste("LOAD", DBI::dbQuoteString(con, extension_for(R.version$os, R.version$arch))))
  path <- if (nzchar(settings$path)) settings$path else "main"
  if (!functions %in% strsplit(path, ",", fixed = TRUE)[[1]]) {
    DBI::dbExecute(con, paste("SET search_path =", DBI::dbQuoteString(con, paste0(path, ",", functions))))
  }
  invisible(con)
}

# Puts the jar into inst/java. Installing runs this; run it yourself before R CMD build, so that the archive has it.

fail <- function(...) stop(..., call. = FALSE)

build <- function(checkout) {
  maven <- Sys.which(if (.Platform$OS.type == "windows") "mvn.cmd" else "mvn")
  if (!nzchar(maven)) fail("Building genresub needs a JDK 17 and Maven 3.8, or newer: put mvn on the PATH.")
  message("Building genresub's jar...")
  before <- setwd(checkout)
  on.exit(setwd(before))
  status <- system2(maven, c("-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-pl", "cli", "-am", "package"))
  if (status != 0) fail("Maven could not build the jar; its output is above. It needs a JDK 17 or newer.")
  file.path(getwd(), "cli", "target", "genresub.jar")
}

# remotes and pak keep only this folder of the repository, but note in DESCRIPTION where it came from: as a URL, or as
# the host of an API with the owner and the name.
repository_of <- function(origin) {
  if (!is.na(origin[["RemoteUrl"]]) || anyNA(origin[c("RemoteHost", "RemoteUsername", "RemoteRepo")])) {
    return(origin[["RemoteUrl"]])
  }
  site <- sub("(^|//)api[.]", "\\1", sub("(/api/v[0-9]+|/2[.]0)?/?$", "", origin[["RemoteHost"]]))
  if (!grepl("://", site)) site <- paste0("https://", site)
  paste0(site, "/", origin[["RemoteUsername"]], "/", origin[["RemoteRepo"]], ".git")
}

clone <- function(repository, commit) {
  checkout <- tempfile("genresub")
  git <- function(...) if (system2("git", shQuote(c(...))) != 0) fail("git could not fetch ", repository)
  git("clone", "--quiet", "--", repository, checkout)
  if (!is.na(commit)) git("-C", checkout, "checkout", "--quiet", commit)
  checkout
}

script <- gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE)
package <- dirname(dirname(normalizePath(script)))
checkout <- dirname(dirname(package))
carried <- file.path(package, "inst", "java", "genresub.jar")
fields <- paste0("Remote", c("Url", "Sha", "Host", "Username", "Repo"))
origin <- read.dcf(file.path(package, "DESCRIPTION"), fields)[1, ]
in_checkout <- file.exists(file.path(checkout, "cli", "pom.xml"))

if (in_checkout || !file.exists(carried)) {
  jar <- if (nzchar(Sys.getenv("GENRESUB_JAR"))) {
    Sys.getenv("GENRESUB_JAR")
  } else if (in_checkout) {
    build(checkout)
  } else if (!is.na(repository_of(origin))) {
    build(clone(repository_of(origin), origin[["RemoteSha"]]))
  } else {
    fail("This copy of the package has no jar. Run 'Rscript clients/r/tools/jar.R' in the checkout before R CMD build.")
  }
  dir.create(dirname(carried), recursive = TRUE, showWarnings = FALSE)
  if (!file.copy(jar, carried, overwrite = TRUE)) fail(jar, " could not be copied into the package.")
}

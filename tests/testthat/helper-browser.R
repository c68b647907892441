# Headless Chromium on a running app, through the WebDriver protocol.

wait_for <- function(check, what) {
  for (attempt in 1:400) {
    if (isTRUE(tryCatch(check(), error = function(e) FALSE))) {
      return(invisible())
    }
    Sys.sleep(0.15)
  }
  stop("Timed out waiting for ", what)
}

webdriver <- function(address, body = NULL, method = NULL) {
  handle <- curl::new_handle(noproxy = "*")
  if (!is.null(body)) {
    curl::handle_setopt(
      handle,
      postfields = jsonlite::toJSON(body, auto_unbox = TRUE)
    )
  }
  if (!is.null(method)) curl::handle_setopt(handle, customrequest = method)
  reply <- curl::curl_fetch_memory(address, handle)
  text <- rawToChar(reply$content)
  if (reply$status_code != 200) stop(text)
  jsonlite::parse_json(text)$value
}

# The port that a process announces that it listens on.
announced_port <- function(log, pattern) {
  line <- function() grep(pattern, readLines(log, warn = FALSE), value = TRUE)
  wait_for(function() length(line()) > 0, pattern)
  sub(".*[ :]([0-9]+)[.]?$", "\\1", line()[1])
}

local_browser <- function(downloads, frame = parent.frame()) {
  testthat::skip_on_cran()
  testthat::skip_if(
    !nzchar(Sys.which("chromedriver")), "chromedriver is not installed"
  )
  lapply(c("callr", "curl", "jsonlite"), testthat::skip_if_not_installed)
  logs <- replicate(2, withr::local_tempfile(.local_envir = frame))
  app <- callr::r_bg(
    function() shiny::runApp(srgm::srgm_app(), launch.browser = FALSE),
    stderr = logs[1]
  )
  withr::defer(app$kill(), frame)
  # Under tools/sanitize, the sanitizer's runtime would stop the browser.
  driver <- callr::process$new(
    "chromedriver", "--port=0",
    stdout = logs[2], env = c("current", LD_PRELOAD = "")
  )
  withr::defer(driver$kill_tree(), frame)
  base <- paste0(
    "http://127.0.0.1:", announced_port(logs[2], "successfully on port"),
    "/session"
  )
  options <- list(
    args = c("--headless", "--no-sandbox", "--disable-dev-shm-usage"),
    prefs = list(download.default_directory = downloads)
  )
  session <- paste0(base, "/", webdriver(base, list(
    capabilities = list(alwaysMatch = list("goog:chromeOptions" = options))
  ))$sessionId)
  withr::defer(webdriver(session, method = "DELETE"), frame)
  send <- function(path, ...) webdriver(paste0(session, "/", path), ...)
  element <- function(css) {
    found <- send("element", list(using = "css selector", value = css))
    paste0("element/", found[[1]])
  }
  port <- announced_port(logs[1], "Listening on http://127.0.0.1")
  send("window/rect", list(width = 1300, height = 1000))
  send("url", list(url = paste0("http://127.0.0.1:", port)))
  text <- function(css) send(paste0(element(css), "/text"))
  # A control takes no input until it is shown.
  act <- function(css, action, body) {
    wait_for(function() is.null(send(paste0(element(css), action), body)), css)
  }
  click <- function(css) act(css, "/click", list(button = 0))
  list(
    send = send, text = text, click = click,
    type = function(css, keys) act(css, "/value", list(text = keys)),
    download = function(css, name) {
      click(css)
      path <- file.path(downloads, name)
      wait_for(function() file.size(path) > 0, name)
      path
    },
    shows = function(css, pattern) {
      wait_for(function() grepl(pattern, text(css)), pattern)
      text(css)
    }
  )
}

# A mock session that renders an output only once a test reads it, as a browser
# renders only what it shows. Shiny's own would draw every plot at each input.
lazy_session <- function() {
  # R6 binds this name in each method.
  super <- NULL
  R6::R6Class(
    inherit = shiny::MockShinySession, portable = FALSE,
    private = list(unread = list()),
    public = list(
      defineOutput = function(name, func, label) {
        private$unread[[name]] <- func
      },
      getOutput = function(name) {
        if (!is.null(private$unread[[name]])) {
          super$defineOutput(name, private$unread[[name]], name)
          private$unread[[name]] <- NULL
        }
        super$getOutput(name)
      }
    ),
    lock_objects = FALSE, parent_env = asNamespace("shiny")
  )$new()
}

# As Shiny describes an upload.
uploaded <- function(path, name = basename(path)) {
  list(name = name, datapath = path)
}

html_of <- function(output) as.character(output$html)

run_script <- function(path, folder = dirname(path)) {
  withr::local_pdf(NULL)
  # A narrow console would break each row of a table in two.
  withr::local_options(width = 200)
  run <- new.env()
  run$printed <- withr::with_dir(folder, capture.output(
    suppressWarnings(suppressMessages(source(path, run, encoding = "UTF-8")))
  ))
  run
}

# Runs the installed command in a process that does not know the package's
# library. Returns its `status`, `stdout` and `stderr`.
run_srgm <- function(..., folder = tempdir()) {
  testthat::skip_if_not_installed("callr")
  script <- system.file("exec", "srgm", package = "srgm")
  others <- setdiff(.libPaths(), dirname(system.file(package = "srgm")))
  callr::rscript(
    script, c(...), others,
    wd = folder, show = FALSE, fail_on_status = FALSE, color = FALSE,
    env = c(LC_ALL = "C")
  )
}

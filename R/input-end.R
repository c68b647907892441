# Decides on which day the data of a tracker end, if the user does not say.

# The day after the last, in days since 1970. The data run to the file's last
# closing date, so that the issues open at the end are those that the file says
# are open. An export that was cut by creation date has closings long after its
# last issue, and a stretch without new issues there would read as growth. The
# user can rule that out by saying that the export is `complete`.
tracker_end <- function(created, closed, kept, complete = FALSE) {
  active <- sort(unique(floor(created)))
  newest <- max(active)
  if (is.null(closed)) {
    return(newest + 1)
  }
  own <- floor(max(closed[kept], newest, na.rm = TRUE))
  last <- Find(
    function(day) complete || day - newest <= longest_quiet(active),
    c(max(floor(attr(closed, "last")), own), own)
  )
  if (is.null(last)) {
    warn_of_cut(newest, own, sum(closed[kept] >= newest + 1, na.rm = TRUE))
  }
  (last %||% newest) + 1
}

# The number of days without a new issue that has a chance of 1% at the recent
# rate. If the last k gaps between active days add up to s, and the rate has a
# scale-free prior, the next gap exceeds g with the chance (s / (s + g))^k. Days
# are counted in place of issues, because issues come in batches. A long weekend
# is always plausible.
longest_quiet <- function(active) {
  gaps <- utils::tail(diff(active), 10)
  max(4, sum(gaps) * (0.01^(-1 / length(gaps)) - 1), na.rm = TRUE)
}

warn_of_cut <- function(newest, last, later) {
  point_out(
    paste0(
      "The data stop with the last new issue on ", day_text(newest),
      ", and count as open the ", count_of(later, "issue"), " closed by ",
      day_text(last), ". So long a time without a new issue is unlikely, ",
      "unless the export was cut by creation date."
    ),
    paste0(
      "If it was, confirm with ", suggested(end = day_text(newest)),
      ". If it is complete, give ", suggested(end = day_text(last)), ", or ",
      suggested(end = "latest"), " to follow later exports too."
    ),
    list(kind = "end", newest = day_text(newest)),
    serious = TRUE
  )
}

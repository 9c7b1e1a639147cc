warn <- function(text, code) warning(warningCondition(text, code = code, class = "ssmp_warning"))

refuse <- function(text) stop(errorCondition(text, class = "ssmp_error"))

# Runs a statement, and gives a refusal of the extension's without what DuckDB's driver puts around it.
execute <- function(con, statement) {
  withCallingHandlers(DBI::dbExecute(con, statement), error = function(e) {
    message <- conditionMessage(e)
    cause <- regmatches(message, regexec("(?s)Error: ssmp: (.*?)(\n\\S+ (Context|Error type|Raw message):|$)", message, perl = TRUE))[[1]]
    if (length(cause) > 0) {
      refuse(cause[2])
    }
  })
}

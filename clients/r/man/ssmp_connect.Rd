\name{ssmp_connect}
\alias{ssmp_connect}
\alias{ssmp_load}
\title{Use the Solver in SQL}
\description{
\code{ssmp_connect()} opens a DuckDB database that has a function for each table of a plan, such as
\code{ssmp_summary} and \code{ssmp_recipients}.
\code{ssmp_load()} gives them to a connection of your own. Neither writes to the database.
}
\usage{
ssmp_connect(path = ":memory:", read_only = FALSE, config = list(), ...)

ssmp_load(con)
}
\arguments{
\item{path}{A database file, or \code{":memory:"} for none.}
\item{read_only, config, ...}{Passed to \code{\link[duckdb]{duckdb}()}.}
\item{con}{A connection to a DuckDB database that was opened with
  \code{config = list(allow_unsigned_extensions = "true")}.}
}
\details{
Each function takes the name of a table, view, CTE or registered data frame of ties, and then the arguments of
\code{\link{ssmp_solve}()}, with tables given by name. They need no prefix on this connection. After \code{USE},
call \code{ssmp_load()} again, or write \code{ssmp_ext.ssmp_summary}.

The extension is not signed. The setting that allows it also lets any SQL on that database load any native code.
}
\value{The connection; invisibly, from \code{ssmp_load()}. Close it with \code{\link[DBI]{dbDisconnect}()}.}
\examples{
con <- ssmp_connect()
duckdb::duckdb_register(con, "edges", data.frame(src = 1:3, dst = c(2L, 3L, 1L)))
DBI::dbGetQuery(con, "FROM ssmp_recipients('edges', delta := 2)")
DBI::dbDisconnect(con)
}

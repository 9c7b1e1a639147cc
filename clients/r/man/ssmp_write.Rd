\name{ssmp_write}
\alias{ssmp_write}
\title{Store a Plan in a Database}
\description{
Stores a plan's tables and views as \command{ssmpq solve} would. The commands \command{report}, \command{survey} and
\command{solve} then take the plan for their own, and notice any later edit of it.
}
\usage{
ssmp_write(plan, con, schema = "ssmp")
}
\arguments{
\item{plan}{A plan from \code{\link{ssmp_solve}()}.}
\item{con}{A connection to any DuckDB database. It needs no extension.}
\item{schema}{The schema to store it in. One that already holds a plan is refused, with an error of class
  \code{ssmp_error}.}
}
\details{
All is written in one transaction, which is yours if one is open. What is stored is the plan as it was solved: if you
have changed one of its data frames since, a warning says that the change was left out.
}
\value{The plan, invisibly.}
\examples{
plan <- ssmp_solve(data.frame(src = 1:3, dst = c(2L, 3L, 1L)))
con <- DBI::dbConnect(duckdb::duckdb()) # or duckdb::duckdb("ssmpq.duckdb")
ssmp_write(plan, con)
DBI::dbGetQuery(con, "FROM ssmp.recipients")
DBI::dbDisconnect(con)
}

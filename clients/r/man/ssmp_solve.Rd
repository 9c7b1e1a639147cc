\name{ssmp_solve}
\alias{ssmp_solve}
\alias{ssmp}
\alias{format.ssmp_plan}
\alias{print.ssmp_plan}
\title{Plan a Network Intervention}
\description{
A \enc{Δ}{Delta}-SG is a triangle of friends who each have at most \code{delta} friends. \code{ssmp_solve()} picks
whom to link to professionals so that the most of them disappear. The solver runs once, and Ctrl-C stops it.
A setting left as \code{NULL} has the default in brackets.
}
\usage{
ssmp_solve(edges, delta = NULL, professionals = NULL, budget = NULL,
  target = NULL, algorithm = NULL, ties = NULL, assign = NULL, seed = NULL,
  from_column = "src", to_column = "dst", group_column = NULL, roster = NULL,
  staff = NULL, serves = NULL, keep = NULL, unanswered = NULL)

\method{format}{ssmp_plan}(x, ...)

\method{print}{ssmp_plan}(x, ...)
}
\arguments{
\item{edges}{A data frame with a row for each nomination.}
\item{delta}{The most friends that a member of such a triangle has (4).}
\item{professionals}{How many there are (9).}
\item{budget}{The most links to make (90).}
\item{target}{In place of a budget: a share to remove with the fewest links, such as \code{"80\%"} or \code{0.8}.}
\item{algorithm}{\code{"auto"}, \code{"exact"}, \code{"esgr"}, \code{"smmtg"}, \code{"brute"}, \code{"random"} or
  \code{"bigclam"} (\code{"auto"}).}
\item{ties}{Whether one nomination makes a tie, \code{"any"}, or both are needed, \code{"mutual"} (\code{"any"}).}
\item{assign}{\code{"balanced"} caseloads, or \code{"paper"}: everyone to professional 1, 2 and so on
  (\code{"balanced"}).}
\item{seed}{Breaks ties between equally good people (1).}
\item{from_column, to_column}{The columns of those who name a friend, and of the friends named.}
\item{group_column}{A column, such as school, within which IDs are unique. The other data frames of people then
  need it too, and the results have \code{group_id}.}
\item{roster}{A data frame of everyone enrolled: \code{participant_id}, and optionally \code{eligible} and
  \code{weight}.}
\item{staff}{In place of \code{professionals}: a data frame of \code{professional_id}, and optionally
  \code{capacity} and the group served.}
\item{serves}{A data frame of the pairs of \code{professional_id} and \code{participant_id} that may be linked.}
\item{keep}{A data frame of the links already made, with those two columns.}
\item{unanswered}{\code{"count"} every triangle alike, or \code{"discount"} those that absent people may have made
  up (\code{"count"}).}
\item{x}{A plan.}
\item{...}{Not used.}
}
\details{
A factor is read by its labels, and a labelled column, as from \pkg{haven}, by its codes. \code{NA}, \code{NaN} and
values declared missing are no answer. IDs come back in the class that they came in.

Each doubt about the input is a warning of class \code{ssmp_warning}. A setting or table that the solver refuses is
an error of class \code{ssmp_error}.
}
\value{
An \code{ssmp_plan}, which prints as a short account. It is a list of five data frames:
\item{summary}{One row of settings and results. \code{optimal} says whether the plan is proven best.}
\item{participants}{A row for each person, with their \code{role}, and their triangles before and after.}
\item{recipients}{A row for each person who gets links, by \code{rank}.}
\item{assignments}{A row for each link of a \code{professional_id} to a \code{participant_id}.}
\item{subgroups}{A row for each triangle, and whether the plan has \code{removed} it.}
}
\seealso{\code{\link{ssmp_connect}()} for the same in SQL.}
\examples{
edges <- data.frame(src = c("Ana", "Bo", "Cy"), dst = c("Bo", "Cy", "Ana"))
plan <- ssmp_solve(edges, delta = 2, staff = data.frame(professional_id = "Chen", capacity = 5))
plan
plan$assignments
}

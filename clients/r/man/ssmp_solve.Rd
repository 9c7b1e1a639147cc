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
  from_column = NULL, to_column = NULL, group_column = NULL, roster = NULL,
  staff = NULL, serves = NULL, keep = NULL, unanswered = NULL,
  nominations = NULL, id_column = NULL, missing = NULL, wave_column = NULL,
  wave = NULL, declined = NULL, fair_by = NULL, floor = NULL, strict = NULL)

\method{format}{ssmp_plan}(x, ...)

\method{print}{ssmp_plan}(x, ...)
}
\arguments{
\item{edges}{A data frame with a row for each tie, or with \code{nominations} for each respondent. It may also be an
  \pkg{igraph} graph, an adjacency matrix, or a matrix of two columns.}
\item{delta}{The most friends that a member of such a triangle has (4).}
\item{professionals}{How many there are (9).}
\item{budget}{The most links to make (90).}
\item{target}{In place of a budget: a share to remove with the fewest links, such as \code{"80\%"} or \code{0.8}.}
\item{algorithm}{\code{"auto"}, \code{"exact"}, \code{"esgr"}, \code{"smmtg"}, \code{"brute"}, \code{"random"} or
  \code{"bigclam"} (\code{"auto"}).}
\item{ties}{Whether one nomination makes a tie, \code{"any"}, or both are needed, \code{"mutual"} (\code{"any"}).}
\item{assign}{\code{"balanced"} caseloads, or \code{"paper"}: everyone to professional 1, 2 and so on
  (\code{"balanced"}).}
\item{seed}{Decides between equally good people (1).}
\item{from_column, to_column}{The columns of those who name a friend, and of the friends named (those with usual
  names, such as \code{src} and \code{dst}, or \code{ego} and \code{alter}).}
\item{group_column}{A column, such as school, within which IDs are unique. The other data frames of people then
  need it too, and the results have \code{group_id}.}
\item{roster}{A data frame of everyone enrolled: their ID, and optionally \code{eligible}, and \code{weight} for
  priority. A graph gives its vertices and their attributes.}
\item{staff}{In place of \code{professionals}: a data frame of \code{professional_id}, and optionally
  \code{capacity} and the group served.}
\item{serves}{A data frame of the pairs of \code{professional_id} and \code{participant_id} that may be linked.}
\item{keep}{A data frame of the links already made, with those two columns.}
\item{unanswered}{\code{"count"} every triangle alike, or \code{"discount"} those that absent people may have made
  up (\code{"count"}).}
\item{nominations}{The columns of friends, as a vector or a pattern such as \code{"friend*"}.}
\item{id_column}{The column of the respondent, and of the roster's people (one with a usual name, such as \code{id}).}
\item{missing}{The codes that mean no answer, such as \code{c(-9, 99)}. In an adjacency matrix they are cells.}
\item{wave_column, wave}{The column that says when each row was collected, and the wave to plan on (the first).}
\item{declined}{A data frame of those who have said no, as \code{participant_id}.}
\item{fair_by}{A column of the roster, by whose values the table \code{fairness} divides people.}
\item{floor}{The share of its places in triangles that each such group must lose, such as \code{"50\%"}, or
  \code{"max"}.}
\item{strict}{Whether any warning is an error (\code{FALSE}).}
\item{x}{A plan.}
\item{...}{Not used.}
}
\details{
A factor is read by its labels, and a labelled column, as from \pkg{haven}, by its codes. \code{NA}, \code{NaN} and
values declared missing are no answer. IDs come back in the class that they came in.

The isolates of a graph or matrix are people, and an undirected tie is mutual. In a matrix, the row's person names the
column's.

Each doubt about the input is a warning of class \code{ssmp_warning}, whose \code{code} names its kind.
 A setting or table that the solver refuses is
an error of class \code{ssmp_error}.
}
\value{
An \code{ssmp_plan}, which prints as a short account. Its attribute \code{notices} holds the
warnings and notes, and \code{descriptions} says what each table holds. It is a list of data frames, among which are:
\item{summary}{One row of settings and results. \code{optimal} says whether the plan is proven best.}
\item{participants}{A row for each person, with their \code{role}, and their triangles before and after.}
\item{recipients}{A row for each person who gets links, by \code{rank}.}
\item{assignments}{A row for each link of a \code{professional_id} to a \code{participant_id}.}
\item{subgroups}{A row for each triangle, and whether the plan has \code{removed} it.}
}
\seealso{\code{\link{ssmp_write}()} to store the plan, and \code{\link{ssmp_connect}()} for the same in SQL.}
\examples{
edges <- data.frame(src = c("Ana", "Bo", "Cy"), dst = c("Bo", "Cy", "Ana"))
plan <- ssmp_solve(edges, delta = 2, staff = data.frame(professional_id = "Chen", capacity = 5))
plan
plan$assignments
}

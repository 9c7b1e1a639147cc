# Prints lmerTest's fits as JSON, for pairs of arguments: a CSV file and a formula.
# Run through `go test ./study/lmm -refit`.
suppressMessages(library(lmerTest))

# Tighter than lme4's default, whose own error would hide a small one of ours.
control <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-11, maxfun = 1e5))

effects <- function(fit) {
  table <- coef(summary(fit))
  margin <- qt(0.975, table[, "df"]) * table[, 2]
  sprintf('{"Term": "%s", "Estimate": %.9g, "StdError": %.9g, "DF": %.7g, "P": %.6g, "Low": %.9g, "High": %.9g}',
          rownames(table), table[, 1], table[, 2], table[, "df"], table[, 5], table[, 1] - margin, table[, 1] + margin)
}

component <- function(name, covariance) {
  sd <- attr(covariance, "stddev")
  slope <- if (length(sd) == 1) "" else
    sprintf(', "Slope": "%s", "SlopeSD": %.7g, "Correlation": %.7g', names(sd)[2], sd[2], attr(covariance, "correlation")[2])
  sprintf('{"Grouping": "%s", "InterceptSD": %.7g%s}', name, sd[1], slope)
}

describe <- function(file, formula) {
  data <- read.csv(file)
  for (group in c("id", "cluster", "member")) data[[group]] <- factor(data[[group]])
  fit <- suppressMessages(lmer(as.formula(formula), data, control = control))
  items <- function(lines) paste0("[\n    ", paste(lines, collapse = ",\n    "), "]")
  sprintf('{"Formula": "%s", "Criterion": %.8f, "Singular": %s, "ResidualSD": %.8g,\n  "Effects": %s,\n  "Components": %s}',
          formula, REMLcrit(fit), tolower(isSingular(fit)), sigma(fit),
          items(effects(fit)), items(mapply(component, names(VarCorr(fit)), VarCorr(fit))))
}

pairs <- matrix(commandArgs(trailingOnly = TRUE), nrow = 2)
cat("[", paste(mapply(describe, pairs[1, ], pairs[2, ]), collapse = ",\n "), "]\n", sep = "")

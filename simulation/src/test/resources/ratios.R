# Prints the expected figures of BaselineTest.agreesWithR. Scenario 0 is the geometric mean of both.
for (m in c(8, 50)) for (scenario in 0:2) {
  d <- expand.grid(r = 1:m, s = if (scenario == 0) 1:2 else scenario)
  d <- subset(d, r != 3 & !(s == 1 & r %% 7 == 0))
  d <- transform(d, mine = sin(r * s) + 0.3 * cos(3 * r), base = s * sin(r * s) + 0.5, group = (r - 1) %% 20)
  theta <- function(d) mean(sapply(split(d, d$s), function(e) log(sum(e$mine^2) / sum(e$base^2)) / 2))
  groups <- unique(d$group)
  pseudo <- sapply(groups, function(g) length(groups) * theta(d) - (length(groups) - 1) * theta(d[d$group != g, ]))
  reach <- diff(t.test(pseudo, conf.level = 0.9)$conf.int) / 2
  cat(m, scenario, nrow(d), sprintf("%.10f", exp(theta(d) + c(0, -reach, reach))), sep = ", ")
  cat("\n")
}

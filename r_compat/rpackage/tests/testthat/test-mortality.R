made_up_demogdata <- function() {
  set.seed(1)
  ages <- 60:79
  years <- 1981:2020
  pop <- matrix(2e4, length(ages), length(years), dimnames = list(ages, years))
  drawn <- function(level) {
    logs <- level + outer(0.1 * (ages - 60) + (ages == 79), -0.02 * seq_along(years), "+")
    rpois(length(pop), pop * exp(logs)) / pop
  }
  parts <- list(
    type = "mortality", label = "Nowhere", lambda = 0, year = years, age = ages,
    rate = list(female = drawn(-4.5), male = drawn(-4)), pop = list(female = pop, male = pop)
  )
  structure(parts, class = "demogdata")
}

test_that("a demogdata gives rates that keep their exposures when cut and joined", {
  skip_without_python()
  data <- made_up_demogdata()
  men <- death_rates(data, value = "male")
  expect_equal(as.vector(men), as.vector(log(t(data$rate$male))))
  both <- join(list(men = men[1:30, ], women = death_rates(data, value = "female")[1:30, ]))
  result <- forecast(both, 3, trend = "ct")
  expect_equal(result$components$part, c("men", "women"))
  expect_equal(result$bands_of, "observed")
  expect_named(result$cohort_effects, c("part", "born", "effect"))
  expect_null(forecast(men + 1, 3, trend = "ct")$bands_of)
  expect_error(death_rates(data), "holds female, male")
})

test_that("life expectancy is of rates and of their forecast", {
  skip_without_python()
  data <- made_up_demogdata()
  rates <- death_rates(t(data$rate$male * data$pop$male), t(data$pop$male))
  table <- life_table(rates)
  expect_equal(as.vector(life_expectancy(rates, 65)), table$ex[table$age == 65])
  result <- forecast(rates, 3, trend = "ct")
  width <- function(years) with(confint(years, level = 0.9), (upper - lower)[1])
  expect_lt(width(life_expectancy(underlying(result), 65)), width(life_expectancy(result, 65)))
  expect_error(life_expectancy(result, 65, kind = "cohort"), "at least 15")
})

test_that("probabilities stay probabilities, also in what an earlier release saved", {
  skip_without_python()
  us <- load_dataset("us_mortality_male")
  at_65 <- function(x) round(as.vector(utils::tail(life_expectancy(x, 65), 1)), 2)
  expect_equal(at_65(structure(us[100:108, 51:120], notes = NULL)), 17.19)
  expect_equal(at_65(structure(us, facts = NULL)), 17.19)
  expect_equal(at_65(unclass(us)), 17.47)
})

test_that("edited rates say that they lose their exposures", {
  skip_without_python()
  rates <- edited <- death_rates(made_up_demogdata(), value = "male")
  expect_warning(edited[3, 4] <- -4, "general model")
  expect_false(inherits(edited, "pyfcoint_rates"))
  floored <- suppressWarnings(pmax(rates, -4))
  expect_warning(stationarity_test(floored), "were edited")
})

test_that("populations keep their own years", {
  skip_without_python()
  rates <- death_rates(made_up_demogdata(), value = "male")
  both <- join(list(a = rates[1:38, ], b = rates[11:40, ]), dates = "all")
  expect_equal(sapply(life_expectancy(window(both, 1986, 2019), 65), nrow), c(a = 33, b = 29))
  expect_error(count_trends(both), 'dates = "common"|dates="common"')
})

test_that("a vital table holds the deaths and the population", {
  skip_without_python()
  data <- made_up_demogdata()
  table <- expand.grid(Age = data$age, Year = data$year, Sex = c("Female", "Male"))
  table$Population <- unlist(data$pop)
  table$Mortality <- unlist(data$rate)
  table$Deaths <- table$Population * table$Mortality
  table$OpenInterval <- table$Age == 79
  class(table) <- c("vital", "tbl_ts", "tbl_df", "tbl", "data.frame")
  both <- death_rates(table, value = c("Female", "Male"))
  expect_equal(as.vector(both$Male), as.vector(death_rates(data, value = "male")))
})

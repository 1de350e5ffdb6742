% Written by `python -m r_compat.generate`. Do not edit.
\name{life_expectancy}
\alias{life_expectancy}
\title{The years left to live at an age}
\description{
The years left to live at an age, for each date: of observed rates, or of their forecast.

It is the \code{ex} of \code{life_table}. For a forecast the centre is the life expectancy of its central rates, and the bands come from its paths, which stay joint across populations. Where an age of \code{death_rates} expects under two deaths a year, the centre is that of the underlying rates, and the paths draw whole numbers of deaths, so that none counts as none.
}
\usage{
life_expectancy(
  x, age = 0, kind = "period", sex = NULL, probabilities = NULL,
  max_age = NULL
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{age}{Each must be the first age of a group.}
  \item{kind}{"period" takes the rates of one year. "cohort" follows those who have the age in that year through the later ones, so it needs rates until they reach the last age. One of "period", "cohort".}
  \item{sex}{It only sets when in their first year infants die. By default the two sexes' rules are averaged, which moves the result by under 0.002 years. One of "female", "male", "total".}
  \item{probabilities}{Whether the values are probabilities of dying, q, and not rates, m. By default they are for logits, the bundled US series, a column named \code{qx}, initial exposures, and a table whose last value is 1.}
  \item{max_age}{End every table with an open group at this age, below the data's last or above it. As in the Human Mortality Database, Kannisto's logistic curve is fitted from age 80 by Poisson likelihood, and replaces the rates from 95, or from the first age with at most 100 deaths.}
}
\value{A list with the Python result's names. Whichever was given, with a point for each age and with the same parts.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If an age is not on the grid, or even the first cohort outlives the rates. The message names the horizon that it needs.}
  \item{DataError}{If the grid holds no ages, or the values cannot be rates.}
}
}
\seealso{
\code{\link{life_table}}: The whole table.
}
\examples{
if (pyfcoint_available()) {
  life_expectancy(load_dataset("us_mortality_male"), 65)
}
}

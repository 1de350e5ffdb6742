% Written by `python -m r_compat.generate`. Do not edit.
\name{select_trends}
\alias{select_trends}
\title{Estimate the number of stochastic trends by a published procedure}
\description{
Estimate the number of stochastic trends by a published procedure.

These often mislead on short or noisy samples; \code{count_trends} is the recommended answer.

"variance_ratio" (NSS Theorem 2), "ckp" and "fractional" (FC Corollary 4.2) test from \code{max_trends} down. "fpca" (Seo Remark 4.1) and "inverse_variance_ratio" test from 0 up. "up_down" adds \code{margin=2} to the answer of the inverse search and tests down from there, with the long-run projection (Nielsen, Seo and Seong 2023). "eigenvalue_ratio" (FC Corollary 4.1) takes the largest ratio of successive covariance eigenvalues.
}
\usage{
select_trends(
  x, method = "variance_ratio", trend = "c", level = 0.05, max_trends = NULL,
  breaks = NULL, outliers = NULL, ...
)
}
\arguments{
  \item{x}{An fd, fdSmooth, fdata, fts, fds, dfts, demogdata, StMoMoData, ts, zoo, xts or data frame, or a matrix with a row for each date and the grid as its column names. A named list of these is joined.}
  \item{method}{One of the procedures above.}
  \item{trend}{The deterministic terms: none, a mean curve, or a mean and a linear trend. One of "n", "c", "ct".}
  \item{level}{The significance level of each test.}
  \item{max_trends}{The largest number considered. By default a search from the top starts at 5 and, while the answer equals the bound, restarts at twice the bound (NSS Remark 5). Default searches stop at the rank, at a tenth of the sample, or at 40; the eigenvalue ratio stops at 6.}
  \item{breaks}{The first date of each new regime: the mean curve shifts there, and under "ct" the slope too. "auto" takes them from \code{find_breaks}.}
  \item{outliers}{Curves to replace by the line between their neighbours.}
  \item{...}{Passed to the method's test, such as \code{slack}, \code{projection_size}, \code{bandwidth}, \code{calibration} or \code{d}. "fractional" also takes \code{trend_space}, which chooses its \code{directions}: "covariance" (the default) for the leading eigenvectors of FC (4.2), "eigenvectors" for those of (4.7) as in Corollary 4.3, or "loadings" for our correction of these, which unlike them converges to the trend space.}
}
\value{A data frame of the steps. The estimate and the rest are its attributes. The estimate, the table of tests, and the trend space with its scores.}
\section{Errors}{
Each is a condition of class \code{pyfcoint_error}.
\describe{
  \item{ArgumentError}{If the method has no such option, or cannot allow for a break that is given.}
  \item{RankError}{If \code{max_trends} needs more independent directions than the series has.}
}
}
\seealso{
\code{\link{count_trends}}: The recommended count.

\code{\link{max_trends_sensitivity}}, \code{\link{bandwidth_sensitivity}}: How the estimate depends on the choices.
}
\references{
NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in functional time series. Queen's Economics Department Working Paper 1420.

Nielsen, Seo and Seong (2023). Inference on common trends in functional time series. arXiv:2312.00590.

Seo (2021). Functional principal component analysis of cointegrated functional time series.

FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration. Electronic Journal of Statistics 18, 3858-3902.
}
\examples{
if (pyfcoint_available()) {
  x <- load_dataset("us_yields")
  select_trends(x)
}
}

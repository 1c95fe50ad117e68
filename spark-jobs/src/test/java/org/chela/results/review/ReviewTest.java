package org.chela.results.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import org.chela.results.summary.Summary;
import org.chela.store.StandardJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviewTest {
  private static final String SOUND =
      """
      {model: {estimatedParameters: 3},
       fit: {converged: true, estimatedParameters: 3, objective: 10},
       referencePoints: {tier: 3, ofl: 100},
       mcmc: {verdict: converged, method: nuts, chains: 4, pStar: 0.49, ofl: {q05: 80, q95: 120}},
       jitter: {runs: 20, converged: 20, atBest: 18, competitiveOptima: 1},
       retro: {mohnsRho: 0.1, peels: [{peel: 1, converged: true, biomassTerm: 0.1}]}}
      """;

  @Test
  void anAnalysisThatPassesEveryCheckIsSound() {
    assertThat(review("{}").verdict()).isEqualTo("The checks found no problem");
    assertThat(review("{jitter: null}").verdict()).contains("not every check has been run");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {fit: {estimatedParameters: 3, converged: false, cause: 'it is steep'}} | Not converged | it is steep
          {mcmc: {verdict: doubtful}} | Not converged | doubtful
          {mcmc: {verdict: unusable}} | Not converged | unusable
          {jitter: {runs: 5, converged: 0}} | Not converged | No jitter run
          {fit: {estimatedParameters: 3, evaluatedOnly: true}} | Not ready | not fitted
          {fit: null} | Not ready | not been fitted
          {outdated: [mcmc]} | Not ready | Repeat mcmc
          {referencePoints: {tier: 3}} | Not ready | not a number
          {fit: {estimatedParameters: 3, converged: true, onBound: [q]}} | Use with care | : q.
          {fit: {estimatedParameters: 3, converged: true, cause: 'q is flat'}} | Use with care | q is flat
          {referencePoints: {ofl: 130}} | Use with care | outside the posterior
          {mcmc: {verdict: converged, method: nuts, chains: 4, bestObjective: 8}} | Use with care | lower by 2.00
          {mcmc: {verdict: converged, pStar: 0.49, modes: [{share: 0.2, oflMedian: 50}, {share: 0.8}]}} | Use with care | 20.0% of the draws (median OFL 50.00) and 80.0%
          {mcmc: {verdict: converged, pStar: 0.49, modes: [{mode: 1, share: 0.2}, {mode: 2, share: 0.8}]}} | Use with care | not in the most probable
          {jitter: {runs: 9, converged: 9, atBest: 1}} | Use with care | a better one may exist
          {jitter: {converged: 5, atBest: 2, competitiveOptima: 2, bestObjective: 10, baseObjective: 10, optima: [{objective: 10, ofl: 100}, {objective: 11, ofl: 70}, {objective: 16, ofl: 5}]}} | Use with care | 70.00 to 100.0
          {jitter: {converged: 5, atBest: 2, competitiveOptima: 2, bestObjective: 10, baseObjective: 12, baseOfl: 230, optima: [{objective: 10, ofl: 100}, {objective: 90, ofl: 5}]}} | Use with care | 100.0 to 230.0
          {jitter: {converged: 5, atBest: 2, competitiveOptima: 2, bestObjective: 10, baseObjective: 10, optima: [{objective: 1, ofl: 9, warning: absurd}, {objective: 10, ofl: 100}, {objective: 11, ofl: 70}]}} | Use with care | 70.00 to 100.0
          {jitter: {converged: 5, atBest: 2, adopted: true, baseObjective: 7}} | Use with care | higher by 3.000
          {mcmc: {verdict: converged, pStar: 0.49, abcByPStar: 180}} | Use with care | above the OFL's estimate of 100.0
          {referencePoints: {tier: 3, ofl: 100, abc: 125}} | Use with care | ABC is above the OFL
          {projection: {scenarios: [{scenario: 'catch = 50000', catchNotTaken: 0.9, leastMedianCatch: 300}]}} | Use with care | cannot give that catch in 90%
          {outdated: [retro], corrections: {retro: 'BMSY moved'}} | Not ready | BMSY moved
          {jitter: {converged: 5, atBest: 2, adopted: true, baseOfl: 230}} | Use with care | 100.0 instead of 230.0
          {retro: {mohnsRho: 0.3}} | Use with care | overestimates
          {retro: {mohnsRho: -0.2}} | Use with care | underestimates
          {retro: {peels: [{peel: 4}]}} | Use with care | Mohn's rho: 4
          {profile: {points: [{converged: true, objective: 9}]}} | Use with care | not the best
          {profile: {points: [{objective: 11}]}} | Use with care | profile did not converge
          {reweight: {cause: 'it cycles'}} | Use with care | it cycles
          """)
  void eachFaultSetsTheVerdictAndIsExplained(String change, String verdict, String reason) {
    Review review = review(change);
    assertThat(review.verdict()).startsWith(verdict);
    assertThat(verdict.startsWith("Not") ? review.failures() : review.cautions())
        .singleElement()
        .asString()
        .contains(reason);
  }

  private static Review review(String change) {
    JsonObject summary = JsonParser.parseString(SOUND).getAsJsonObject();
    JsonParser.parseString(change).getAsJsonObject().asMap().forEach(summary::add);
    return Review.of(StandardJson.fromTree(summary, Summary.class), List.of());
  }
}

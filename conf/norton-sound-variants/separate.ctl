# The controls of ../norton-sound, with a seventh index and
# an estimated selectivity for each trawl survey.
#
# Norton Sound red king crab. GMACS 2.20.32b control file.
#
# Set up like model 26.0 of the 2026 assessment by the Alaska Department of Fish and Game;
# docs/example.md lists the differences.
#
# A parameter row is: start, lower bound, upper bound, prior, its two values, phase.
# Priors are 0 uniform, 1 normal (mean, sd) and 2 lognormal (median, log sd). A negative phase
# fixes the parameter. Where seven more columns follow they are the block group, block function,
# environmental link and treatment, and the type, block group and sd of annual deviations.

# ---- Time blocks

1           # block groups
1           # blocks in each
2008 2024   # buyers prefer crab over 5 inches

0   # environmental treatments

# ---- General controls

1976 2023   # years of recruitment deviations
0           # no terminal molt
1           # phase of recruitment deviations
-1 0.5      # phase and start of the recruits' sex ratio; unused with one sex
3 1         # initial numbers are log offsets from size class 1
1           # mature biomass is all male
0           # no stock-recruit relation
1           # reference points use the mean sex ratio
200         # years to reach equilibrium
-1          # phase of annual deviations in other parameters
0 0 0 0     # no bias correction
0           # recruit sizes follow a gamma distribution
0           # no females to copy growth to

# ---- Recruitment and initial numbers

 6.5    0    15   0   0    0   -1   0 0 0 0 0 0 0   # log unfished recruitment; unused
 9      4    14   0   0    0    1   0 0 0 0 0 0 0   # log numbers in 1976
 6.5    2    11   0   0    0    1   0 0 0 0 0 0 0   # log mean recruitment
72     60    85   1  72    5    2   0 0 0 0 0 0 0   # mean size of recruits
 0.25   0.01  2   0   0    0   -1   0 0 0 0 0 0 0   # its gamma scale, for an sd of 4 mm
-0.51  -3     1   0   0    0   -1   0 0 0 0 0 0 0   # log sd of recruitment deviations, ln 0.6
 0.75   0.2   1   0   0    0   -1   0 0 0 0 0 0 0   # steepness; unused
 0     -1     1   0   0    0   -1   0 0 0 0 0 0 0   # autocorrelation of recruitment
 0     -8     8   0   0    0    1   0 0 0 0 0 0 0   # log offset in 1976, size class 2
 0     -8     8   0   0    0    1   0 0 0 0 0 0 0   # class 3
 0     -8     8   0   0    0    1   0 0 0 0 0 0 0   # class 4
 0     -8     8   0   0    0    1   0 0 0 0 0 0 0   # class 5
 0     -8     8   0   0    0    1   0 0 0 0 0 0 0   # class 6
 0     -8     8   0   0    0    1   0 0 0 0 0 0 0   # class 7
 0     -8     8   0   0    0    1   0 0 0 0 0 0 0   # class 8

# ---- By size class

2   # weights are tabulated
0.52 0.82 1.20 1.70 2.32 3.00 3.69 4.37   # lb
0    0    0    1    1    1    1    1      # proportion mature
0    0    0    0.30 0.95 1    1    1      # proportion legal

# ---- Growth and molting

3       # recruits enter the first three classes
0       # no functional maturity
8 1 0   # a normal increment with mean a - b*size, constant over time
2 0     # a declining logistic molt probability, constant over time

 30     0     80    0    0    0     2   0 0 0 0 0 0 0   # a
  0.18 -0.2    0.7  0    0    0     2   0 0 0 0 0 0 0   # b
  4     1     12    0    0    0     3   0 0 0 0 0 0 0   # sd of the increment
# Without shell condition, only the tags tell a skipped molt from a small one. The priors keep
# molting near the curve that the 2024 assessment estimated from shell condition.
124    90    170    1  124    3     2   0 0 0 0 0 0 0   # size at which half molt
  0.12  0.02   0.5  2    0.12 0.25  3   0 0 0 0 0 0 0   # width over that size

# ---- Natural mortality

0 0 0 1 0 0 0 0 0 0 0 0 0   # one step by size, constant over time
7                           # the step is at class 7, 124 mm

0.23  0.05  1    0  0  0  -1   # up to 123 mm
0.5   0     2    0  0  0   2   # above

# ---- Selectivity and retention
# Columns are the fleets: summer, winter, subsistence, NMFS, ADFG, NBS, winter pot.
# Curves: 2 logistic, 5 zero, 6 one, 8 declining logistic after free classes, 10 logistic that
# reaches 0.999 in the last class, -N that of fleet N.

 0  0  0  0  0  0  0   # selectivity: by sex
10 -1 -1 10 10 10  8   # curve
 0  0  0  0  0  0  0   # within another fleet
 0  0  0  0  0  0  2   # free classes
 1  0  0  0  0  0  0   # scaled to 1 in the last class
 0  0  0  0  0  0  0   # or in this class

 0  0  0  0  0  0  0   # retention: by sex
 2  2  2  5  5  5  5   # curve
 1  1  1  0  0  0  0   # retains crab
 0  0  0  0  0  0  0   # free classes
 0  0  0  0  0  0  0   # estimates a maximum

# Selectivity of the fisheries
  0.12   0.02    0.6  0    0    0     2   0 0 0 0 0 0 0   # slope

# Selectivity of the trawl surveys
  0.01   0.00001 0.6  0    0    0     2   0 0 0 0 0 0 0   # NMFS slope
  0.01   0.00001 0.6  0    0    0     2   0 0 0 0 0 0 0   # ADFG slope
  0.01   0.00001 0.6  0    0    0     2   0 0 0 0 0 0 0   # NBS slope

# Selectivity of the winter pot survey
125     90     180    1  125   10     2   0 0 0 0 0 0 0   # size at which it falls to a half
  0.1    0.01    1    2    0.1  0.4   3   0 0 0 0 0 0 0   # slope
  0.1    0.002   2    0    0    0     2   0 0 0 0 0 0 0   # class 1
  0.4    0.02    5    0    0    0     2   0 0 0 0 0 0 0   # class 2

# Summer retention
103     90     120    0    0    0     2   1 0 0 0 0 0 0   # size at which half are kept
  2.6    0.5    12    2    2.6  0.5   3   1 0 0 0 0 0 0   # width
105     90     120    0    0    0     2   0               # from 2008
  2.6    0.5    12    2    2.6  0.5   3   0

# Winter commercial retention; before 2008 it follows the legal proportions
100.7   90     120    0    0    0    -1   1 0 0 0 0 0 0   # size at which half are kept
  2.64   0.5    12    0    0    0    -1   0 0 0 0 0 0 0   # width
105     85     125    1  105    5     3   0               # size from 2008

# Subsistence retention: crab of 94 mm and over
 93.5   80     120    0    0    0    -1   0 0 0 0 0 0 0   # size at which half are kept
  0.5    0.1    12    0    0    0    -1   0 0 0 0 0 0 0   # width

# ---- Catchability
# analytic, variance weight, emphasis, mirror, block group, then covariates and deviations

0 1 1 0 0 0 0 0 0 0   # NMFS
0 1 1 0 0 0 0 0 0 0   # ADFG
0 1 1 0 0 0 0 0 0 0   # NBS
0 1 1 0 0 0 0 0 0 0   # CPUE 1977-1992
0 1 1 0 0 0 0 0 0 0   # CPUE 1993-2007
0 1 1 0 0 0 0 0 0 0   # CPUE 2008-2023
0 1 0 0 0 0 0 0 0 0   # model-based index, without weight until a variant gives it one

0.8    0  5     0  0  0   1   # NMFS
1      0  5     0  0  0  -1   # ADFG sets the scale of the stock
0.8    0  5     0  0  0   1   # NBS
0.001  0  0.01  0  0  0   1   # CPUE 1977-1992
0.001  0  0.01  0  0  0   1   # CPUE 1993-2007
0.001  0  0.01  0  0  0   1   # CPUE 2008-2023
1      0  5     0  0  0  -1   # model-based index

# ---- Extra CV of the indices
# mirror, block group, then covariates and deviations

0 0 0 0 0 0 0   # NMFS
1 0 0 0 0 0 0   # ADFG
1 0 0 0 0 0 0   # NBS
0 0 0 0 0 0 0   # CPUE 1977-1992
4 0 0 0 0 0 0   # CPUE 1993-2007
4 0 0 0 0 0 0   # CPUE 2008-2023
1 0 0 0 0 0 0   # model-based index

0.0001  0.00001  1  0  0  0  -1   # surveys: next to none
0.3     0.05     2  0  0  0   3   # CPUE

# ---- Fishing mortality
# start for males and females; penalty sd early and late; phase for males and females;
# bounds of log mean F, of its deviations and of the female offset

0.1    0  1  50   1  -1  -14  4  -12  12  -12  12   # summer
0.002  0  1  50   1  -1  -16  4  -12  12  -12  12   # winter
0.003  0  1  50   1  -1  -16  4  -12  12  -12  12   # subsistence
0      0  1  50  -1  -1  -16  4  -12  12  -12  12   # NMFS
0      0  1  50  -1  -1  -16  4  -12  12  -12  12   # ADFG
0      0  1  50  -1  -1  -16  4  -12  12  -12  12   # NBS
0      0  1  50  -1  -1  -16  4  -12  12  -12  12   # winter pot

# ---- Size compositions, in the order of the data file

1 1 1 1 1 1 1 1   # multinomial likelihood
0 0 0 0 0 0 0 0   # no tail compression
0 0 0 0 0 0 0 0   # its threshold
1 2 3 4 5 6 7 8   # none is joined to another
1 1 1 1 2 2 2 2   # predicted as a catch (1) or a survey (2)
1 1 1 1 1 1 1 1   # sample-size weight
1 1 1 1 1 1 1 1   # emphasis
0 0 0 0 0 0 0 0   # not scaled by a catchability

# Sample-size multipliers, all fixed
1  0.1  10  0  1  1  -1
1  0.1  10  0  1  1  -1
1  0.1  10  0  1  1  -1
1  0.1  10  0  1  1  -1
1  0.1  10  0  1  1  -1
1  0.1  10  0  1  1  -1
1  0.1  10  0  1  1  -1
1  0.1  10  0  1  1  -1

# ---- Emphasis

1       # tags
1 1 1   # catch series

# By fleet: mean F deviation of males and of females, then the sums of their squares
1 0 0 0   # summer
1 0 0 0   # winter
1 0 0 0   # subsistence
0 0 0 0   # NMFS
0 0 0 0   # ADFG
0 0 0 0   # NBS
0 0 0 0   # winter pot

1000      # F deviations average zero, which identifies mean F
0         # mean F near its start
0 0 0     # unused
0         # smooth recruitment
0         # sex ratio
0 0 0     # smooth molting, selectivity and initial numbers
0 0       # size of F deviations, males and females
0         # annual deviations in other parameters

9999

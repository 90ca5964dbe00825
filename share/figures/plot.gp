# Usage: gnuplot -c plot.gp TABLE.tsv .svg|.pdf >PICTURE
# Draws a table from mrp-stats --by. Its columns say which kind of figure it is: they are the
# series, the traffic or the budget, x, the number of runs, and then y.

table = ARG1
if (ARG2 eq ".pdf") {
    set terminal pdfcairo size 12cm,9cm font "Helvetica,11" noenhanced linewidth 1.1 dashlength 2
    marker = 0.7
} else {
    set terminal svg size 600,450 font "Helvetica,13" noenhanced background "white"
    marker = 0.75
}
set datafile separator tab
stats table every ::0::0 using (x_key = strcol(3), y_key = strcol(5), 0) nooutput
stats table using (setting = strcol(2), column(3)) nooutput
x_min = STATS_min
x_max = STATS_max

# One look a scheme, in all figures. Markers and dashes tell them apart in grey, and the colours are
# Okabe and Ito's, for readers who are colour-blind.
array SERIES[9] = ["pcycle-seq", "pcycle", "ilp", "refined", "nro", "osro", "odro", "sbpp", "ptrail"]
array TITLES[9] = ["p-cycle-HEU, one by one", "p-cycle-HEU, Algorithm 1", "p-cycle-ILP", \
    "p-cycle-ILP, refined", "p-cycle-NRO", "p-cycle-oSRO", "p-cycle-oDRO", "SBPP", \
    "Trails (ours, not in the paper)"]
set style line 1 linecolor "#CC79A7" linewidth 1.6 dashtype (6,3) pointtype 10 pointsize 1.2*marker
set style line 2 linecolor "#D55E00" linewidth 1.6 dashtype (10,3,2,3) pointtype 9 pointsize 1.2*marker
set style line 3 linecolor "#0072B2" linewidth 1.6 dashtype solid pointtype 4 pointsize marker
set style line 4 linecolor "#000000" linewidth 1.6 dashtype solid pointtype 7 pointsize 0.9*marker
set style line 5 linecolor "#E69F00" linewidth 1.6 dashtype (6,3) pointtype 8 pointsize 1.2*marker
set style line 6 linecolor "#882255" linewidth 1.6 dashtype (10,3,2,3) pointtype 5 pointsize marker
set style line 7 linecolor "#332288" linewidth 1.6 dashtype solid pointtype 6 pointsize marker
set style line 8 linecolor "#009E73" linewidth 1.6 dashtype (3,2) pointtype 13 pointsize 1.2*marker
set style line 9 linecolor "#56B4E9" linewidth 1.6 dashtype solid pointtype 11 pointsize 1.2*marker
set style line 10 linecolor "#555555" linewidth 1.6 dashtype (1,3)
REFINED = 4
OSRO = 6
BOUND = 10

set border 3
set tics out nomirror scale 0.6,0.3
set grid ytics linecolor "#dddddd" dashtype solid
set errorbars 1.5*marker dashtype solid
set xrange [x_min - 0.03*x_max : 1.03*x_max]
set yrange [0:*]
set title offset 0,-0.7
set xlabel offset 0,0.4
set xtics offset 0,0.2
floor_y = 0
ceiling_y = 1e300

if (x_key eq "tbps") {
    set title setting eq "uniform" ? "Uniform traffic" : \
        setting eq "each" ? "Equal traffic for all pairs" : "Traffic scaled from the matrix"
    set xlabel "Traffic volume (Tb/s)"
    dynamic = 0
} else {
    set title "Energy budget of ".setting." units"
    set xlabel "Offered load (Erlangs)"
    dynamic = 1
}
if (y_key eq "energy") { set ylabel "Regenerator energy (units)" }
if (y_key eq "wavelengths_per_link") { set ylabel "Wavelengths in use per link" }
if (y_key eq "pe") { set ylabel "Mean PE (protected links / own links)" }
if (y_key eq "reopt_energy_before") { set ylabel "Backup energy (units)" }
if (y_key eq "reopt_wavelengths_before") { set ylabel "Backup wavelengths per link" }
if (y_key eq "blocked_working_percent") {
    set ylabel "Blocks on the working route (% of all)"
    ceiling_y = 100
    set yrange [-3:103]
}
if (y_key eq "blocking") {
    stats table using (column(5) > 0 ? column(5) : 0.01) nooutput
    floor_y = 10.0**floor(log10(STATS_min))
    ceiling_y = 1
    set ylabel "Blocking probability"
    set logscale y
    set format y "10^{%T}"
    set termoption enhanced
    set yrange [floor_y:1]
}

# Left out are a point with no value, one with no blocks on a log scale, and a share of so few
# blocks that it says nothing.
FEW_BLOCKS = 10
telling(key) = key ne "blocked_working_percent" || column("blocked") >= FEW_BLOCKS
has(s, key) = strcol(1) eq SERIES[s] && strcol(key) ne "" && telling(key)
y(s, key) = has(s, key) && column(key) >= floor_y ? column(key) : NaN
clip(value) = value < floor_y ? floor_y : value > ceiling_y ? ceiling_y : value
centre(s, key) = has(s, key."_ci95") ? y(s, key) : NaN
edge(s, key, side) = has(s, key."_ci95") ? clip(y(s, key) + side*column(key."_ci95")) : NaN

shown = dynamic ? "5 6 7 8" : y_key eq "pe" ? "1 2 3 4" : "1 2 3 4 8 9"
style(i) = int(word(shown, i))

# The key has two columns below the plot, where it hides no point.
rows = y_key[1:5] eq "reopt" ? 1 : (words(shown) + (y_key eq "energy") + 1)/2
set margins at screen 0.17, at screen 0.97, at screen 0.17 + 0.045*rows, at screen 0.92
set key at screen 0.52,0.015 center bottom vertical maxrows rows Left reverse samplen 3.5 \
    width (dynamic ? 1 : -3)

bound = y_key ne "energy" ? "" : \
    ", table using 3:(y(REFINED, 'lower_bound')) with lines linestyle BOUND title 'Lower bound for p-cycles'"
if (y_key[1:5] eq "reopt") {
    after = y_key[1:strlen(y_key) - 6]."after"
    plot for [key in y_key." ".after] table \
            using 3:(centre(OSRO, key)):(edge(OSRO, key, -1)):(edge(OSRO, key, 1)) \
            with yerrorbars linestyle OSRO pointtype -1 notitle, \
        table using 3:(y(OSRO, y_key)) with linespoints linestyle OSRO dashtype (1,3) pointtype 4 \
            title "Before reoptimising", \
        table using 3:(y(OSRO, after)) with linespoints linestyle OSRO title "After reoptimising"
} else {
    plot for [i=1:words(shown)] table \
            using 3:(centre(style(i), y_key)):(edge(style(i), y_key, -1)):(edge(style(i), y_key, 1)) \
            with yerrorbars linestyle style(i) pointtype -1 notitle, \
        for [i=1:words(shown)] table using 3:(y(style(i), y_key)) \
            with linespoints linestyle style(i) title TITLES[style(i)] @bound
}

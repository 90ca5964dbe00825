Creator "a text editor"
graph [
  label "Ring [and spur]"
  stats [ nodes 4 links 4 ]
  node [ id 0 label "Ash" Longitude 10.5 Latitude 0 ]
  node [ id 1 label "Bay End" Longitude 11.5 Latitude 0 Note "A &amp; B" ]
  node [ id 7 label "C&#246;lbe" Longitude 13.5 Latitude 0 ]
  node [ id 3 label "Dale" Longitude 10.5 Latitude 1 graphics [ w 30 ] ]
  edge [ source 0 target 1 LinkLabel "10 Gb/s" ]
  edge [ source 1 target 7 LinkSpeed "10" ]
  edge [ source 7 target 0 ]
  edge [ source 0 target 3 ]
]

#let accent = rgb("1F3A68")
#let words(content) = text(font: "New Computer Modern", content)
#let boxed(content) = box(stroke: 0.4pt, inset: (x: 3pt), outset: (y: 3.5pt), {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  content
})

// Shrinks what would stick out into the margin.
#let fit(content, width: 166mm) = context {
  let natural = measure(content).width
  if natural > width { scale(width / natural * 100%, reflow: true, box(width: natural, content)) } else { content }
}

// Lengths are in mm; each label is (x, y, colour, size, maths).
#let drawing(width, height, lines, ..labels) = box(width: width * 1mm, height: height * 1mm, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  place(image(bytes(lines), format: "svg", width: width * 1mm, height: height * 1mm))
  for (x, y, colour, size, maths) in labels.pos() {
    place(center + horizon, dx: (x - width / 2) * 1mm, dy: (y - height / 2) * 1mm,
      text(fill: rgb(colour), size: size * 1pt, box(maths)))
  }
})

#let title-line(level, title, note) = block(
  sticky: true, above: if level == 1 { 18pt } else { 12pt }, below: 8pt, width: 100%,
  inset: (bottom: if level == 1 { 5pt } else { 0pt }), stroke: (bottom: if level == 1 { 0.4pt + accent }),
  text(fill: accent, par(justify: false,
    text(size: if level == 1 { 12pt } else { 10pt }, strong(title)) + h(1fr) + text(size: 9pt, note))))

#let panel(tint, content) = block(fill: rgb(tint), width: 100%, inset: (x: 2mm, y: 2.6mm), below: 12pt, content)

#let fonts(content) = {
  set text(font: "New Computer Modern", size: 10pt, lang: "fr", hyphenate: false)  // lines are long, and it is slow
  content
}

#let sheet(title, subtitle, owner, header, content) = fonts({
  set document(title: title, date: none)
  set page(paper: "a4", margin: (x: 20mm, top: 24mm, bottom: 22mm), header-ascent: 6mm,
    header: text(size: 9pt, block(stroke: (bottom: 0.4pt), inset: (bottom: 4pt),
      grid(columns: (1fr, auto), column-gutter: 1em, strong(owner), header))),
    footer: text(size: 8pt, grid(columns: (1fr, auto), column-gutter: 1em, title,
      context [Page #counter(page).display()])))
  set par(justify: true, leading: 5.4pt, spacing: 9.5pt)
  set list(marker: [–], indent: 0.6em, spacing: 7pt)
  set enum(numbering: "a)", indent: 0.4em, spacing: 7pt)
  set table(stroke: 0.4pt, inset: (x: 2.1mm, y: 1.7mm), align: center + horizon)
  show table: set par(justify: false)
  show math.equation.where(block: true): set block(spacing: 11pt)
  show raw: set text(size: 8.5pt)
  align(center, text(fill: accent, par(justify: false, text(size: 14.4pt, strong(title))) + subtitle))
  content
})

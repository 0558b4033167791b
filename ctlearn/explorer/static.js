// Shows the frame that matches the controls. Frames are in row-major order.
(() => {
  const root = document.currentScript.parentElement;
  const data = JSON.parse(root.querySelector("script").textContent);
  const inputs = [...root.querySelectorAll("input, select")];
  const image = root.querySelector("img");

  function position(input) {
    if (input.tagName === "SELECT") return input.selectedIndex;
    return Number(input.type === "checkbox" ? input.checked : input.value);
  }

  function show() {
    let frame = 0;
    inputs.forEach((input, k) => {
      frame = frame * data.labels[k].length + position(input);
      if (input.type === "range") {
        const label = data.labels[k][position(input)];
        input.nextElementSibling.textContent = label;
        input.setAttribute("aria-valuetext", label);
      }
    });
    image.src = data.sources[frame];
    image.alt = data.alts[frame];
  }

  root.addEventListener("input", show);
  show();
})();

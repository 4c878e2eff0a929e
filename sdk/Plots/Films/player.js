function (name, { reels, titles, delay }) {
  // A notebook may show one film twice, and runs each copy's script.
  for (const player of document.querySelectorAll(`.${name}:not([data-ready])`)) {
    const [image, button, slider, field] = ["img", "button", "input", "select"].map(tag => player.querySelector(tag));
    let timer = null;

    const show = () => {
      image.src = "data:image/png;base64," + reels[field.selectedIndex][slider.valueAsNumber];
      image.alt = `${field.value}, ${titles[slider.valueAsNumber]}`;
      slider.setAttribute("aria-valuetext", titles[slider.valueAsNumber]);
    };
    const pause = () => {
      clearInterval(timer);
      timer = null;
      button.textContent = "Play";
    };
    const advance = () => {
      if (!player.isConnected) return pause();
      slider.value = (slider.valueAsNumber + 1) % titles.length;
      show();
    };
    const play = () => {
      timer = setInterval(advance, delay);
      button.textContent = "Pause";
    };

    button.onclick = () => (timer === null ? play() : pause());
    slider.oninput = () => { pause(); show(); };
    field.onchange = show;
    button.parentElement.style.display = "flex";
    player.dataset.ready = "";
    show();
  }
}

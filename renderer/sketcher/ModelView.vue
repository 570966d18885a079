<script setup lang="ts">
import { Crosshair, X } from 'lucide-vue-next'
import { computed } from 'vue'
import CommandButton from '../commands/CommandButton.vue'
import { useCommands } from '../commands/use-commands'
import UiButton from '../controls/UiButton.vue'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useSurvey } from '../stores/survey'
import SketchCanvas from './SketchCanvas.vue'
import { useSketcher } from './store'
import ToolPrompt from './ToolPrompt.vue'

const [document, layout, sketcher, survey, commands] = [
  useDocument(),
  useLayout(),
  useSketcher(),
  useSurvey(),
  useCommands(),
]
const toolGroups = computed(() =>
  ['select', 'draw', 'modify'].map((group) =>
    commands.value.filter((command) => command.menu === 'Draw' && command.group === group),
  ),
)
const isEmpty = computed(() => !survey.scene.box && !survey.isBusy && !sketcher.tool)
</script>

<template>
  <div class="model-view">
    <SketchCanvas />
    <div v-if="isEmpty" class="empty muted">
      <template v-if="document.project.mesh?.file">
        <p>This model is the mesh in {{ document.project.mesh.file }}.</p>
        <UiButton @click="layout.show('mesh')">Show the mesh</UiButton>
      </template>
      <template v-else>
        <p>Pick a tool on the left, then click or type coordinates.</p>
        <CommandButton id="import-drawing" kind="plain" with-label />
      </template>
    </div>
    <div class="floating tools" role="toolbar" aria-label="Drawing tools" aria-orientation="vertical">
      <div v-for="(group, i) in toolGroups" :key="i" class="group">
        <CommandButton v-for="{ id } in group" :id="id" :key="id" />
      </div>
    </div>
    <div class="floating corner" role="toolbar" aria-label="Viewport">
      <CommandButton v-if="survey.scene.projected || layout.showsPlan" id="plan" />
      <CommandButton id="fit" />
    </div>
    <div v-if="sketcher.tool || sketcher.request" class="floating prompt">
      <ToolPrompt v-if="sketcher.tool" :tool="sketcher.tool" />
      <template v-else>
        <Crosshair :size="15" aria-hidden="true" />
        <span class="truncate" role="status">{{ sketcher.request?.prompt }}</span>
      </template>
      <UiButton v-if="sketcher.request?.targets" @click="sketcher.use()">Done</UiButton>
      <UiButton v-else kind="quiet" :icon="X" label="Put the tool down (Esc)" @click="sketcher.use()" />
    </div>
  </div>
</template>

<style scoped>
.model-view {
  position: relative;
  overflow: hidden;
  container-type: size;
}
.floating {
  position: absolute;
  display: flex;
  padding: 3px;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  box-shadow: var(--shadow-small);
}
.tools {
  top: 10px;
  left: 10px;
  flex-direction: column;
  max-height: calc(100% - 20px);
  overflow-y: auto;
  scrollbar-width: none;
}
.group {
  display: grid;
  gap: 1px;
}
@container (max-height: 480px) {
  .group {
    grid-template-columns: auto auto;
  }
}
.group + .group {
  margin-top: 3px;
  padding-top: 3px;
  border-top: 1px solid var(--border);
}
.corner {
  right: 10px;
  bottom: 10px;
}
.prompt {
  bottom: 10px;
  left: 50%;
  align-items: center;
  gap: 8px;
  width: max-content;
  max-width: calc(100% - 112px);
  padding: 5px 5px 5px 12px;
  transform: translateX(-50%);
}
.empty {
  position: absolute;
  top: 42%;
  left: 50%;
  display: grid;
  justify-items: center;
  gap: 10px;
  transform: translateX(-50%);
  white-space: nowrap;
}
</style>

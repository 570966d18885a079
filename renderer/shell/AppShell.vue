<script setup lang="ts">
import { Unplug } from 'lucide-vue-next'
import { listenForShortcuts } from '../commands/shortcuts'
import { isDisconnected, watchHost } from '../session/watch-host'
import StartPage from '../start/StartPage.vue'
import { openDialog } from '../stores/dialogs'
import { useDocument } from '../stores/document'
import DropTarget from './DropTarget.vue'
import MenuBar from './MenuBar.vue'
import NoticeStack from './NoticeStack.vue'
import ProjectWindow from './ProjectWindow.vue'

const document = useDocument()

watchHost()
listenForShortcuts()
</script>

<template>
  <div class="shell">
    <MenuBar />
    <p v-if="isDisconnected" class="disconnected" role="alert">
      <Unplug :size="15" /> The window has lost its host. Start Camber again: it will offer to recover unsaved work.
    </p>
    <ProjectWindow v-if="document.isOpen" />
    <StartPage v-else />
    <NoticeStack />
    <DropTarget />
    <component :is="openDialog.component" v-if="openDialog" v-bind="openDialog.props" @answer="openDialog.answer" />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.disconnected {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 7px 12px;
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
